package dev.freshet.runtime.sort;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.RowOrder;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.plan.Sort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * One stable sort of the rows of some key columns. A range of rows is divided by the highest bits in which its words
 * differ, and a range whose words are equal goes on to the next word or key. Ranges share no place in the arrays, so
 * threads can take them apart.
 */
final class RadixSort {
    private static final int MAX_BITS = 11;
    private static final int SMALL_RANGE = 24;
    private static final int MIN_PARALLEL_ROWS = 1 << 16;

    /** Strings that agree for longer than this are compared instead. */
    private static final int MAX_SKIPPED_BYTES = 16 * SortWords.BYTES_PER_WORD;

    private final List<Sort.Key> keys;
    private final Chunk columns;
    private final IntComparator[] fromKey;
    private final int[] rows;
    private final int[] spareRows;
    private final long[] words;
    private final long[] spareWords;

    /** Rows that are equal in all before some bytes of a key. With {@code isLoaded}, their words for those are in place. */
    private record Range(int from, int to, int key, int skippedBytes, boolean isLoaded) {
        int size() {
            return to - from;
        }
    }

    RadixSort(List<Sort.Key> keys, Chunk columns) {
        this.keys = keys;
        this.columns = columns;
        fromKey = new IntComparator[keys.size()];
        for (int key = keys.size() - 1; key >= 0; key--) {
            IntComparator own = RowOrder.comparator(keys.get(key), columns.column(key));
            fromKey[key] = key == keys.size() - 1 ? own : own.thenComparing(fromKey[key + 1]);
        }
        rows = Chunks.range(0, columns.size());
        spareRows = new int[rows.length];
        words = new long[rows.length];
        spareWords = new long[rows.length];
    }

    /** What sorting takes beyond the columns. */
    static long bytesFor(long rows) {
        return rows * 2 * (Integer.BYTES + Long.BYTES);
    }

    /** The rows' numbers in order, found on this thread. */
    int[] sort() {
        finish(new Range(0, rows.length, 0, 0, false));
        return rows;
    }

    /** The rows' numbers in order. Large ranges are divided here, and the rest is shared among the workers. */
    int[] sort(Workers workers) {
        if (rows.length < MIN_PARALLEL_ROWS) {
            return sort();
        }
        int share = rows.length / (2 * workers.parallelism());
        Deque<Range> large = new ArrayDeque<>(List.of(new Range(0, rows.length, 0, 0, false)));
        List<Range> shared = new ArrayList<>();
        while (!large.isEmpty()) {
            workers.checkCancelled();
            divide(large.pop(), range -> (range.size() > share ? large : shared).add(range));
        }
        workers.forEach(shared.size(), (lane, index) -> finish(shared.get(index)));
        return rows;
    }

    private void finish(Range range) {
        Deque<Range> left = new ArrayDeque<>();
        left.push(range);
        Consumer<Range> push = left::push;
        while (!left.isEmpty()) {
            divide(left.pop(), push);
        }
    }

    /** Takes one step, and hands over the ranges that are still unsorted after it. */
    private void divide(Range range, Consumer<Range> unsorted) {
        if (range.size() < 2 || range.key == keys.size()) {
            return;
        }
        Column column = columns.column(range.key);
        if (range.isLoaded) {
            if (range.size() <= SMALL_RANGE) {
                sortFew(range, unsorted);
            } else {
                distribute(range, unsorted);
            }
        } else if (!SortWords.canSpell(column) || range.skippedBytes > MAX_SKIPPED_BYTES) {
            int[] part = Arrays.copyOfRange(rows, range.from, range.to);
            IntArrays.stableSort(part, fromKey[range.key]);
            System.arraycopy(part, 0, rows, range.from, part.length);
        } else {
            Range present =
                    column.nulls() == null || range.skippedBytes > 0 ? range : setNullsApart(range, column, unsorted);
            SortWords.load(
                    column, keys.get(range.key).ascending(), range.skippedBytes, rows, words, present.from, present.to);
            unsorted.accept(new Range(present.from, present.to, range.key, range.skippedBytes, true));
        }
    }

    /** Returns the range of the rows that are not null. */
    private Range setNullsApart(Range range, Column column, Consumer<Range> unsorted) {
        boolean nullsFirst = keys.get(range.key).nullsFirst();
        int middle = range.from;
        int moved = range.from;
        for (int i = range.from; i < range.to; i++) {
            if (column.isNull(rows[i]) == nullsFirst) {
                rows[middle++] = rows[i];
            } else {
                spareRows[moved++] = rows[i];
            }
        }
        System.arraycopy(spareRows, range.from, rows, middle, moved - range.from);
        unsorted.accept(
                new Range(nullsFirst ? range.from : middle, nullsFirst ? middle : range.to, range.key + 1, 0, false));
        return new Range(nullsFirst ? middle : range.from, nullsFirst ? range.to : middle, range.key, 0, false);
    }

    private void distribute(Range range, Consumer<Range> unsorted) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = range.from; i < range.to; i++) {
            least = Math.min(least, words[i] ^ Long.MIN_VALUE);
            greatest = Math.max(greatest, words[i] ^ Long.MIN_VALUE);
        }
        if (least == greatest) {
            unsorted.accept(afterEqualWords(range, range.from, range.to));
            return;
        }
        long base = least ^ Long.MIN_VALUE;
        int bits = Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(range.size()) - 2);
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
        int[] ends = new int[(1 << bits) + 1];
        for (int i = range.from; i < range.to; i++) {
            ends[(int) ((words[i] - base) >>> shift) + 1]++;
        }
        ends[0] = range.from;
        for (int bucket = 1; bucket < ends.length; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
        for (int i = range.from; i < range.to; i++) {
            int at = ends[(int) ((words[i] - base) >>> shift)]++;
            spareWords[at] = words[i];
            spareRows[at] = rows[i];
        }
        System.arraycopy(spareWords, range.from, words, range.from, range.size());
        System.arraycopy(spareRows, range.from, rows, range.from, range.size());
        for (int bucket = 0, from = range.from; from < range.to; from = ends[bucket++]) {
            if (ends[bucket] - from > 1) {
                unsorted.accept(new Range(from, ends[bucket], range.key, range.skippedBytes, true));
            }
        }
    }

    private void sortFew(Range range, Consumer<Range> unsorted) {
        for (int i = range.from + 1; i < range.to; i++) {
            long word = words[i];
            int row = rows[i];
            int at = i;
            for (; at > range.from && Long.compareUnsigned(words[at - 1], word) > 0; at--) {
                words[at] = words[at - 1];
                rows[at] = rows[at - 1];
            }
            words[at] = word;
            rows[at] = row;
        }
        int from = range.from;
        for (int to = from + 1; to <= range.to; to++) {
            if (to == range.to || words[to] != words[from]) {
                if (to - from > 1) {
                    unsorted.accept(afterEqualWords(range, from, to));
                }
                from = to;
            }
        }
    }

    private Range afterEqualWords(Range range, int from, int to) {
        return SortWords.continues(
                        columns.column(range.key),
                        words[from],
                        keys.get(range.key).ascending())
                ? new Range(from, to, range.key, range.skippedBytes + SortWords.BYTES_PER_WORD, false)
                : new Range(from, to, range.key + 1, 0, false);
    }
}
