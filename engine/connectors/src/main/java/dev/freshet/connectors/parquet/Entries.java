package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The entries that every physical column below some field will get for a chunk. An entry is a row of the field's
 * column, or else marks the null or the empty list above the field at which its path ended.
 */
final class Entries {
    /** A row, or the complement of the definition level at which the path ended. */
    final int[] rows;

    final int[] repetitions;

    /** The definition level that the entries with a row have reached. */
    final int definition;

    private final int repetition;

    private Entries(int[] rows, int[] repetitions, int definition, int repetition) {
        this.rows = rows;
        this.repetitions = repetitions;
        this.definition = definition;
        this.repetition = repetition;
    }

    static Entries ofRows(int count) {
        return new Entries(IntStream.range(0, count).toArray(), new int[count], 0, 0);
    }

    /** Steps into an optional field, ending the paths of its nulls. */
    Entries present(Column column) {
        boolean[] nulls = column.nulls();
        int[] present = nulls == null ? rows : rows.clone();
        for (int i = 0; nulls != null && i < rows.length; i++) {
            if (rows[i] >= 0 && nulls[rows[i]]) {
                present[i] = ~definition;
            }
        }
        return new Entries(present, repetitions, definition + 1, repetition);
    }

    /** Steps into lists: each gives an entry for every element, or one that ends here if it is empty. */
    Entries elements(int[] starts, int[] ends) {
        int count = 0;
        for (int row : rows) {
            count = Math.addExact(count, row < 0 ? 1 : Math.max(1, ends[row] - starts[row]));
        }
        Entries elements = new Entries(new int[count], new int[count], definition + 1, repetition + 1);
        Arrays.fill(elements.repetitions, repetition + 1);
        int at = 0;
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            elements.repetitions[at] = repetitions[i];
            if (row < 0 || starts[row] == ends[row]) {
                elements.rows[at++] = row < 0 ? row : ~definition;
            } else {
                for (int element = starts[row]; element < ends[row]; element++) {
                    elements.rows[at++] = element;
                }
            }
        }
        return elements;
    }
}
