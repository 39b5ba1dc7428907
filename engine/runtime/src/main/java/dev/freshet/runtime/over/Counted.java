package dev.freshet.runtime.over;

import dev.freshet.api.column.Column;
import dev.freshet.runtime.operator.Chunks;

/** The rows of a block that a function counts, where IGNORE NULLS or FILTER leaves others out. */
final class Counted {
    /** Their numbers, ascending. */
    final int[] rows;

    /** How many of them come before each row, and before the end. */
    final int[] before;

    Counted(int[] rows, int blockSize) {
        this.rows = rows;
        this.before = new int[blockSize + 1];
        for (int row : rows) {
            before[row + 1] = 1;
        }
        for (int row = 0; row < blockSize; row++) {
            before[row + 1] += before[row];
        }
    }

    static Counted of(Column values, boolean ignoreNulls) {
        return new Counted(ignoreNulls ? Chunks.nonNullRows(values) : Chunks.range(0, values.size()), values.size());
    }
}
