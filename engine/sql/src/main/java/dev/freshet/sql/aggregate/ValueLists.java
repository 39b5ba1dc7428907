package dev.freshet.sql.aggregate;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A list of values for each group, in the order of their arrival. The entries of all groups share arrays and are linked
 * by index, so a group of one value costs no object of its own.
 */
class ValueLists {
    /** Entries are numbered from 1, so that a new array links to nothing. */
    static final int NONE = 0;

    final Slots values;
    private final DataType type;
    private int[] firsts = {};
    private int[] lasts = {};
    private int[] sizes = {};
    private int[] nexts = {};
    private int entries;
    private int firstFree = NONE;

    ValueLists(DataType type) {
        this.type = type;
        this.values = Slots.of(type);
    }

    /** The entries of some groups, one group after another: those of the i-th are in {@code [starts[i], ends[i])}. */
    static final class Listing {
        final int[] entries;
        final int[] starts;
        final int[] ends;

        Listing(int[] entries, int[] starts, int[] ends) {
            this.entries = entries;
            this.starts = starts;
            this.ends = ends;
        }

        /** The group of each entry, if the i-th list goes to {@code groups[i]}. */
        int[] spread(int[] groups) {
            int[] spread = new int[entries.length];
            for (int i = 0; i < starts.length; i++) {
                Arrays.fill(spread, starts[i], ends[i], groups[i]);
            }
            return spread;
        }

        /** The places of the entries, with each list's in order. Those that tie stay as they are. */
        int[] sorted(Comparator<Integer> order) {
            Integer[] places = new Integer[entries.length];
            Arrays.setAll(places, place -> place);
            for (int i = 0; i < starts.length; i++) {
                Arrays.sort(places, starts[i], ends[i], order);
            }
            return Arrays.stream(places).mapToInt(Integer::intValue).toArray();
        }

        /** One array for each list, of a column that has a row for each entry. */
        ArrayColumn arrays(Column elements) {
            return new ArrayColumn(new ArrayType(elements.type()), starts.length, elements, starts, ends, null);
        }
    }

    final void ensureGroups(int groupCount) {
        firsts = Growth.ensure(firsts, groupCount);
        lasts = Growth.ensure(lasts, groupCount);
        sizes = Growth.ensure(sizes, groupCount);
    }

    final int size(int group) {
        return sizes[group];
    }

    /** The entry that follows one in a group's list; after {@link #NONE}, its first. */
    final int after(int group, int entry) {
        return entry == NONE ? firsts[group] : nexts[entry];
    }

    /** Adds a row, which may be null, to a group's list, and returns the entry that holds it. */
    int add(int group, Column column, int row) {
        int entry = firstFree;
        if (entry == NONE) {
            entry = ++entries;
            nexts = Growth.ensure(nexts, entry + 1);
            values.ensureGroups(entry + 1);
        }
        firstFree = nexts[entry];
        nexts[entry] = NONE;
        values.set(entry, column, row);
        if (sizes[group]++ == 0) {
            firsts[group] = entry;
        } else {
            nexts[lasts[group]] = entry;
        }
        lasts[group] = entry;
        return entry;
    }

    /** Empties a group's list. Its entries will be used again. */
    final void clear(int group) {
        for (int entry = firsts[group]; entry != NONE; ) {
            int next = nexts[entry];
            release(entry);
            entry = next;
        }
        firsts[group] = NONE;
        sizes[group] = 0;
    }

    void release(int entry) {
        nexts[entry] = firstFree;
        firstFree = entry;
    }

    final Listing list(int[] groups, int count) {
        int[] starts = new int[count];
        int[] ends = new int[count];
        int total = 0;
        for (int i = 0; i < count; i++) {
            starts[i] = total;
            total = Math.addExact(total, sizes[groups[i]]);
            ends[i] = total;
        }
        int[] listed = new int[total];
        for (int i = 0; i < count; i++) {
            for (int at = starts[i], entry = firsts[groups[i]]; entry != NONE; entry = nexts[entry]) {
                listed[at++] = entry;
            }
        }
        return new Listing(listed, starts, ends);
    }

    final Column read(Listing listing) {
        return listing.entries.length == 0
                ? Column.of(type, List.of())
                : values.read(listing.entries, listing.entries.length);
    }

    long retainedBytes() {
        return values.retainedBytes() + Integer.BYTES * (3L * firsts.length + nexts.length);
    }
}
