package dev.freshet.sql.aggregate;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.PagedAccumulator;
import java.util.Arrays;

/** Keeps the values themselves, and saves them as an array. Unless a subclass says otherwise, that is the result too. */
class ListAccumulator implements PagedAccumulator {
    final ValueLists lists;
    private final boolean keepsNulls;

    /** By group, and only as long as the last group with a saved page needs. */
    private int[] savedPages = {};

    private int[] lastSavedEntries = {};

    ListAccumulator(ValueLists lists, boolean keepsNulls) {
        this.lists = lists;
        this.keepsNulls = keepsNulls;
    }

    @Override
    public final void ensureGroups(int groupCount) {
        lists.ensureGroups(groupCount);
    }

    @Override
    public void add(int[] groups, Chunk arguments) {
        addValues(groups, arguments.column(0));
    }

    final void addValues(int[] groups, Column values) {
        for (int row = 0; row < values.size(); row++) {
            if (keepsNulls || !values.isNull(row)) {
                lists.add(groups[row], values, row);
            }
        }
    }

    @Override
    public final void merge(int[] groups, Accumulator source, int[] sourceGroups, int count) {
        ValueLists others = ((ListAccumulator) source).lists;
        ValueLists.Listing listing = others.list(sourceGroups, count);
        addValues(listing.spread(groups), others.read(listing));
    }

    @Override
    public Column results(int[] groups, int count) {
        return save(groups, count);
    }

    @Override
    public final ArrayColumn save(int[] groups, int count) {
        ValueLists.Listing listing = lists.list(groups, count);
        return listing.arrays(lists.read(listing));
    }

    @Override
    public final void restore(int[] groups, Column states) {
        ArrayColumn arrays = (ArrayColumn) states;
        for (int i = 0; i < arrays.size(); i++) {
            lists.clear(groups[i]);
            for (int at = arrays.starts()[i]; at < arrays.ends()[i]; at++) {
                lists.add(groups[i], arrays.elements(), at);
            }
        }
    }

    @Override
    public final int fullPages(int group) {
        return lists.size(group) / PAGE_VALUES;
    }

    @Override
    public final int savedPages(int group) {
        return group < savedPages.length ? savedPages[group] : 0;
    }

    @Override
    public final Column savePages(int[] groups) {
        int[] entries = {};
        int count = 0;
        int[] starts = new int[groups.length];
        int[] ends = new int[groups.length];
        for (int i = 0; i < groups.length; i++) {
            int group = groups[i];
            int size = Math.min(PAGE_VALUES, unsavedValues(group));
            int entry = savedPages(group) == 0 ? ValueLists.NONE : lastSavedEntries[group];
            starts[i] = count;
            ends[i] = count + size;
            entries = Growth.ensure(entries, ends[i]);
            while (count < ends[i]) {
                entry = lists.after(group, entry);
                entries[count++] = entry;
            }
            if (size == PAGE_VALUES) {
                endPage(group, entry);
            }
        }
        ValueLists.Listing listing = new ValueLists.Listing(Arrays.copyOf(entries, count), starts, ends);
        return listing.arrays(lists.read(listing));
    }

    @Override
    public final void restorePages(int[] groups, Column pages) {
        ArrayColumn arrays = (ArrayColumn) pages;
        for (int i = 0; i < arrays.size(); i++) {
            int group = groups[i];
            for (int at = arrays.starts()[i] + unsavedValues(group); at < arrays.ends()[i]; at++) {
                int entry = lists.add(group, arrays.elements(), at);
                if (unsavedValues(group) == PAGE_VALUES) {
                    endPage(group, entry);
                }
            }
        }
    }

    private int unsavedValues(int group) {
        return lists.size(group) - savedPages(group) * PAGE_VALUES;
    }

    private void endPage(int group, int lastEntry) {
        savedPages = Growth.ensure(savedPages, group + 1);
        lastSavedEntries = Growth.ensure(lastSavedEntries, group + 1);
        savedPages[group]++;
        lastSavedEntries[group] = lastEntry;
    }

    @Override
    public final long retainedBytes() {
        return lists.retainedBytes() + 2L * Integer.BYTES * savedPages.length;
    }
}
