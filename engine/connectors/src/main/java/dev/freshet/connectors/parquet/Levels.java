package dev.freshet.connectors.parquet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The levels of one column's entries for a chunk of rows, from which the nulls and lists above it are rebuilt. */
final class Levels {
    int[] repetitions = new int[0];
    int[] definitions = new int[0];
    int size;

    /** Whether the column is in no list and has no nulls here, in which case the arrays have not been filled. */
    boolean isDense;

    void reserve(int capacity) {
        if (capacity > definitions.length) {
            repetitions = Arrays.copyOf(repetitions, capacity);
            definitions = Arrays.copyOf(definitions, capacity);
        }
    }

    /** How many values a field has. */
    int count(Nesting nesting) {
        if (isDense) {
            return size;
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            count += nesting.startsValue(repetitions[i], definitions[i]) ? 1 : 0;
        }
        return count;
    }

    /** Which of a field's {@code count} values are null, given the level at which it is defined. */
    boolean @Nullable [] nulls(Nesting nesting, int definition, int count) {
        if (isDense || definition == nesting.definition()) {
            return null;
        }
        boolean[] nulls = new boolean[count];
        if (count == size) {
            for (int i = 0; i < count; i++) {
                nulls[i] = definitions[i] < definition;
            }
        } else {
            for (int i = 0, value = 0; i < size; i++) {
                if (nesting.startsValue(repetitions[i], definitions[i])) {
                    nulls[value++] = definitions[i] < definition;
                }
            }
        }
        return nulls;
    }

    /** Fills in the range of elements that each list has. */
    void ranges(Nesting lists, Nesting elements, int[] starts, int[] ends) {
        int list = -1;
        int element = 0;
        for (int i = 0; i < size; i++) {
            if (lists.startsValue(repetitions[i], definitions[i])) {
                starts[++list] = element;
                ends[list] = element;
            }
            if (elements.startsValue(repetitions[i], definitions[i])) {
                ends[list] = ++element;
            }
        }
    }
}
