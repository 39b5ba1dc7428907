package dev.freshet.runtime.aggregation;

import dev.freshet.api.column.Column;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.PagedAccumulator;
import java.util.Arrays;
import java.util.List;

/** Groups by key, each with the state of every aggregate function. */
final class GroupTable {
    private final KeyTable keys;
    private final Accumulator[] accumulators;

    GroupTable(List<AggregateFunction> functions, int expectedGroups) {
        keys = new KeyTable(expectedGroups);
        accumulators = new Accumulator[functions.size()];
        Arrays.setAll(accumulators, i -> functions.get(i).newAccumulator());
    }

    int size() {
        return keys.size();
    }

    WordRows keys() {
        return keys.keys();
    }

    Accumulator accumulator(int index) {
        return accumulators[index];
    }

    /** The group of each key, added where it is new. */
    int[] groupsOf(WordRows rows) {
        int[] groups = new int[rows.size()];
        long[] words = rows.words();
        for (int row = 0; row < groups.length; row++) {
            groups[row] = keys.findOrAdd(words, rows.start(row), rows.end(row));
        }
        makeRoom();
        return groups;
    }

    /**
     * Adds some groups of another table to this one's, and returns the groups that they went to.
     *
     * @param skippedWords how many words at the start of the source's keys are no part of the keys here
     */
    int[] merge(GroupTable source, int[] sourceGroups, int skippedWords) {
        WordRows sourceKeys = source.keys();
        long[] words = sourceKeys.words();
        int[] groups = new int[sourceGroups.length];
        for (int i = 0; i < groups.length; i++) {
            groups[i] = keys.findOrAdd(
                    words, sourceKeys.start(sourceGroups[i]) + skippedWords, sourceKeys.end(sourceGroups[i]));
        }
        makeRoom();
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].merge(groups, source.accumulators[i], sourceGroups, groups.length);
        }
        return groups;
    }

    List<Column> results(int[] groups) {
        return Arrays.stream(accumulators)
                .map(accumulator -> accumulator.results(groups, groups.length))
                .toList();
    }

    /** Takes in rows that {@link GroupRecords} wrote, in the order in which it did. */
    void restore(WordRows groupKeys, List<Column> states) {
        int[] groups = groupsOf(groupKeys);
        for (int i = 0; i < accumulators.length; i++) {
            if (accumulators[i] instanceof PagedAccumulator paged) {
                paged.restorePages(groups, states.get(i));
            } else {
                accumulators[i].restore(groups, states.get(i));
            }
        }
    }

    long retainedBytes() {
        long bytes = keys.retainedBytes();
        for (Accumulator accumulator : accumulators) {
            bytes += accumulator.retainedBytes();
        }
        return bytes;
    }

    private void makeRoom() {
        for (Accumulator accumulator : accumulators) {
            accumulator.ensureGroups(keys.size());
        }
    }
}
