package dev.freshet.runtime.aggregation;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.PagedAccumulator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * How groups are written to the checkpoint, and read back. A group is one row, with a column for each function.
 *
 * <p>Where a function's state is {@linkplain PagedAccumulator paged}, that row has only the last page. Each full page is
 * an earlier row, in which the other functions have seen nothing, and every key ends with a word that tells the rows
 * apart. This relies on the checkpoint giving rows back in the order in which they were written.
 */
final class GroupRecords {
    /** The last word in the key of a group's own row. */
    private static final long OWN_ROW = 0;

    private final List<AggregateFunction> functions;
    private final RowCodec codec;
    private final boolean hasPages;

    GroupRecords(List<AggregateFunction> functions) {
        this.functions = functions;
        this.codec = RowCodec.forValues(
                functions.stream().map(AggregateFunction::stateType).toList());
        this.hasPages = functions.stream().anyMatch(function -> function.newAccumulator() instanceof PagedAccumulator);
    }

    /** Writes what has changed in some groups of a bucket. */
    void save(Bucket bucket, int[] groups, Consumer<StateChange> changes) {
        GroupTable table = bucket.table();
        List<Column> states = new ArrayList<>();
        for (int function = 0; function < functions.size(); function++) {
            if (table.accumulator(function) instanceof PagedAccumulator paged) {
                saveFullPages(bucket, function, paged, groups, changes);
                states.add(paged.savePages(groups));
            } else {
                states.add(table.accumulator(function).save(groups, groups.length));
            }
        }
        WordRows keys =
                hasPages ? keys(table, groups, row -> OWN_ROW) : table.keys().take(groups, groups.length);
        changes.accept(new StateChange.Put(bucket.id(), keys, codec.encode(new Chunk(groups.length, states))));
    }

    /** The key of the group that each row belongs to. */
    WordRows groupKeys(StateChange.Put put) {
        WordRows keys = put.keys();
        if (!hasPages) {
            return keys;
        }
        WordRowsBuilder groupKeys = new WordRowsBuilder();
        for (int row = 0; row < keys.size(); row++) {
            groupKeys.add(keys.words(), keys.start(row), keys.end(row) - 1).endRow();
        }
        return groupKeys.rows();
    }

    /** The first {@code count} of the given rows, as a column for each function. */
    List<Column> states(StateChange.Put put, int[] rows, int count) {
        return codec.decode(put.values(), rows, count);
    }

    private void saveFullPages(
            Bucket bucket, int function, PagedAccumulator paged, int[] groups, Consumer<StateChange> changes) {
        IntArrayList groupOfPage = new IntArrayList();
        LongArrayList lastWords = new LongArrayList();
        for (int group : groups) {
            for (int page = paged.savedPages(group); page < paged.fullPages(group); page++) {
                groupOfPage.add(group);
                lastWords.add(OWN_ROW + 1 + (long) page * functions.size() + function);
            }
        }
        Chunks.inPieces(Chunks.range(0, groupOfPage.size()), groupOfPage.size(), pages -> {
            int[] owners = Arrays.stream(pages).map(groupOfPage::getInt).toArray();
            List<Column> states = IntStream.range(0, functions.size())
                    .mapToObj(index -> index == function ? paged.savePages(owners) : emptyStates(index, pages.length))
                    .toList();
            changes.accept(new StateChange.Put(
                    bucket.id(),
                    keys(bucket.table(), owners, row -> lastWords.getLong(pages[row])),
                    codec.encode(new Chunk(pages.length, states))));
        });
    }

    private Column emptyStates(int function, int count) {
        Accumulator empty = functions.get(function).newAccumulator();
        empty.ensureGroups(1);
        return empty.save(new int[count], count);
    }

    private static WordRows keys(GroupTable table, int[] groups, IntToLongFunction lastWord) {
        WordRows groupKeys = table.keys();
        WordRowsBuilder keys = new WordRowsBuilder();
        for (int row = 0; row < groups.length; row++) {
            keys.add(groupKeys, groups[row]).add(lastWord.applyAsLong(row)).endRow();
        }
        return keys.rows();
    }
}
