package dev.freshet.runtime.join;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.Micros;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.state.DueQueue;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.StreamJoin;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the chunks of one input of a stream-stream join into records. Threads may share it. */
final class JoinInput {
    private static final long NOW = Long.MIN_VALUE;

    final Operator operator;
    final RowCodec rowCodec;
    final @Nullable Projection eventTime;
    final boolean isOuter;
    private final List<Join.Key> joinKeys;
    private final Projection keys;
    private final RowCodec keyCodec;
    private final @Nullable Projection condition;
    private final @Nullable Projection evictionTime;
    private final @Nullable Projection bandTime;
    private final long lagMicros;

    JoinInput(StreamJoin plan, boolean isLeft, Operator operator) {
        Join join = plan.join();
        StreamJoin.Side side = isLeft ? plan.left() : plan.right();
        Plan input = isLeft ? join.left() : join.right();
        StreamJoin.Eviction eviction = side.eviction();
        StreamJoin.Band band = plan.band();
        this.operator = operator;
        rowCodec = RowCodec.forValues(input.schema().types());
        isOuter = join.kind() == Join.Kind.FULL || join.kind() == (isLeft ? Join.Kind.LEFT : Join.Kind.RIGHT);
        joinKeys = join.keys();
        keys = new Projection(
                joinKeys.stream().map(isLeft ? Join.Key::left : Join.Key::right).toList(), input.output());
        keyCodec = RowCodec.forKeys(keys.types());
        eventTime = over(input, side.eventTime());
        condition = over(input, side.condition());
        evictionTime = over(input, eviction == null ? null : eviction.time());
        bandTime = over(input, band == null ? null : isLeft ? band.leftTime() : band.rightTime());

        lagMicros = eviction == null ? 0 : eviction.lagMillis() * Micros.PER_MILLI;
    }

    private static @Nullable Projection over(Plan input, @Nullable Expression expression) {
        return expression == null ? null : Projection.of(expression, input.output());
    }

    /** Appends the rows of a chunk to the records of their partitions. */
    void write(Lane lane, Chunk all, List<WordRowsBuilder> partitions) {
        Chunk chunk = all;
        if (condition != null) {
            // The keys of a row that fails its own conditions are not computed: the conditions may be guarding them.
            int[] passing = new int[all.size()];
            int count = condition.selectTrue(lane, all, passing);
            chunk = Chunks.keep(all, passing, count);
            if (isOuter) {
                writeFailing(all, passing, count, partitions.get(0));
            }
        }
        Chunk keyColumns = keys.apply(lane, chunk);
        WordRows keyWords = keyCodec.encode(keyColumns);
        WordRows rowWords = rowCodec.encode(chunk);
        LongColumn evictionTimes = evictionTime == null ? null : evictionTime.eventTimes(lane, chunk);
        LongColumn bandTimes = bandTime == null ? null : bandTime.eventTimes(lane, chunk);
        for (int row = 0; row < chunk.size(); row++) {
            long due = evictionTimes == null || evictionTimes.isNull(row)
                    ? DueQueue.NEVER
                    : evictionTimes.values()[row] + lagMicros;
            boolean hopeless =
                    (bandTimes != null && bandTimes.isNull(row)) || !JoinTable.canMatch(keyColumns, joinKeys, row);
            if (hopeless && (!isOuter || due == DueQueue.NEVER)) {
                continue;
            }
            int partition =
                    KeyTable.partitionOf(keyWords.words(), keyWords.start(row), keyWords.end(row), partitions.size());
            partitions
                    .get(partition)
                    .add(due)
                    .add(hopeless ? JoinRecords.HOPELESS : 0)
                    .add(bandTimes == null ? 0 : bandTimes.values()[row])
                    .add(keyWords.end(row) - keyWords.start(row))
                    .add(keyWords, row)
                    .add(rowWords, row)
                    .endRow();
        }
    }

    private void writeFailing(Chunk chunk, int[] passing, int count, WordRowsBuilder records) {
        IntArrayList failing = new IntArrayList();
        for (int row = 0, next = 0; row < chunk.size(); row++) {
            if (next < count && passing[next] == row) {
                next++;
            } else {
                failing.add(row);
            }
        }
        WordRows rows = rowCodec.encode(chunk.take(failing.elements(), failing.size()));
        for (int row = 0; row < rows.size(); row++) {
            records.add(NOW)
                    .add(JoinRecords.HOPELESS)
                    .add(0)
                    .add(0)
                    .add(rows, row)
                    .endRow();
        }
    }
}
