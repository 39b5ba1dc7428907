package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.sql.expression.ExpressionError;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts all the arrays of a chunk by a lambda, keeping ties in order. The merges of one width advance together, so one
 * evaluation of the lambda makes the next comparison of each.
 */
final class MergeSort {
    private final Slots slots;
    private final Column elements;
    private final Body.Closure comparator;
    private int[] order;
    private int[] merged;

    /** Two neighbouring runs, {@code [left, middle)} and {@code [right, end)}, of what is not merged yet. */
    private final class Merge {
        private final int middle;
        private final int end;
        private int left;
        private int right;
        private int out;

        Merge(int start, int middle, int end) {
            this.middle = middle;
            this.end = end;
            left = start;
            right = middle;
            out = start;
        }

        void take(boolean fromRight) {
            merged[out++] = order[fromRight ? right++ : left++];
        }

        /** Copies the rest and answers true, if there is nothing more to compare. */
        boolean finish() {
            if (left < middle && right < end) {
                return false;
            }
            System.arraycopy(order, left < middle ? left : right, merged, out, end - out);
            return true;
        }
    }

    MergeSort(ArrayColumn arrays, Body.Closure comparator) {
        this.comparator = comparator;
        slots = Slots.of(arrays);
        elements = arrays.elements();
        order = slots.elements(arrays).rows();
        merged = new int[order.length];
    }

    Column sorted() {
        int longest = IntStream.range(0, slots.starts.length)
                .map(row -> slots.ends[row] - slots.starts[row])
                .max()
                .orElse(0);
        for (int width = 1; width < longest; width *= 2) {
            mergeRuns(width);
            int[] spare = order;
            order = merged;
            merged = spare;
        }
        return slots.arrays(elements.take(order, order.length));
    }

    private void mergeRuns(int width) {
        List<Merge> merges = new ArrayList<>();
        for (int row = 0; row < slots.starts.length; row++) {
            int end = slots.ends[row];
            for (int start = slots.starts[row]; start < end; start += 2 * width) {
                merges.add(new Merge(start, Math.min(end, start + width), Math.min(end, start + 2 * width)));
                if (merges.size() == Chunk.TARGET_ROWS) {
                    complete(merges);
                }
            }
        }
        complete(merges);
    }

    private void complete(List<Merge> merges) {
        int[] owners = new int[merges.size()];
        Body.Argument later = new Body.Argument(elements, new int[merges.size()]);
        Body.Argument earlier = new Body.Argument(elements, new int[merges.size()]);
        merges.removeIf(Merge::finish);
        while (!merges.isEmpty()) {
            for (int i = 0; i < merges.size(); i++) {
                Merge merge = merges.get(i);
                owners[i] = slots.owners[merge.left];
                later.rows()[i] = order[merge.right];
                earlier.rows()[i] = order[merge.left];
            }
            LongColumn signs = (LongColumn) comparator.apply(owners, merges.size(), later, earlier);
            for (int i = 0; i < merges.size(); i++) {
                if (signs.isNull(i)) {
                    throw ExpressionError.COMPARATOR_RETURNS_NULL.exception(
                            "The lambda of `array_sort` gave NULL. It must order every pair, NULL elements included.");
                }
                merges.get(i).take(signs.values()[i] < 0);
            }
            merges.removeIf(Merge::finish);
        }
    }
}
