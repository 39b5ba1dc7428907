package dev.freshet.runtime.dedup;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.Micros;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Exchange;
import dev.freshet.runtime.operator.KeyedChunk;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.StateContext;
import dev.freshet.runtime.operator.StatefulOperator;
import dev.freshet.runtime.state.DueQueue;
import dev.freshet.runtime.state.KeyedState;
import dev.freshet.runtime.state.PartitionedState;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Deduplicate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the first row of each key, in the order of the input, whatever the number of threads. */
public final class DedupOperator extends StatefulOperator {
    private final Operator input;
    private final Projection keys;
    private final RowCodec keyCodec;
    private final @Nullable Projection eventTime;
    private final boolean forgets;
    private final long keptMicros;
    private final PartitionedState state;

    /** A chunk, and which of its rows are first. Each partition writes the flags of its own rows. */
    private static final class Candidates {
        final KeyedChunk chunk;
        final @Nullable LongColumn times;
        final boolean[] isFirst;

        Candidates(KeyedChunk chunk, @Nullable LongColumn times) {
            this.chunk = chunk;
            this.times = times;
            this.isFirst = new boolean[chunk.rows().size()];
        }

        void emit(Consumer<Chunk> output) {
            int[] rows = new int[isFirst.length];
            int count = new BooleanColumn(rows.length, isFirst, null).selectTrue(rows);
            if (count > 0) {
                output.accept(Chunks.keep(chunk.rows(), rows, count));
            }
        }
    }

    public DedupOperator(StateContext context, Deduplicate plan, Operator input) {
        super(plan.within() == null ? "dedupe" : "dedupeWithinWatermark", context);
        this.input = input;
        keys = new Projection(List.copyOf(plan.keys()), plan.output());
        keyCodec = RowCodec.forKeys(keys.types());
        eventTime = plan.eventTime() == null ? null : Projection.of(plan.eventTime(), plan.output());
        forgets = plan.eventTime() != null
                && (plan.within() != null || plan.keys().contains(plan.eventTime()));
        keptMicros = plan.within() == null ? 0 : plan.within().toMillis() * Micros.PER_MILLI;
        state = new PartitionedState(context.partitions());
    }

    @Override
    protected void update(Batch batch, Consumer<List<Task>> waves) {
        Exchange.inRounds(input, batch, (lane, task) -> gather(batch, lane, task), round -> {
            List<Candidates> all = round.stream().flatMap(List::stream).toList();
            long rows = all.stream()
                    .mapToLong(candidates -> candidates.isFirst.length)
                    .sum();
            Exchange.forEachPartition(
                    batch,
                    context.partitions(),
                    rows,
                    (lane, partition) -> all.forEach(candidates -> admit(candidates, partition)));
            accountMemory();
            waves.accept(round.stream()
                    .<Task>map(part -> (lane, output) -> part.forEach(candidates -> candidates.emit(output)))
                    .toList());
        });
    }

    private List<Candidates> gather(Batch batch, Lane lane, Task task) {
        List<Candidates> gathered = new ArrayList<>();
        task.run(lane, all -> {
            Chunk chunk = eventTime == null ? all : withoutLateRows(batch, all, eventTime.eventTimes(lane, all));
            KeyedChunk keyed = KeyedChunk.of(chunk, keyCodec.encode(keys.apply(lane, chunk)), context.partitions());
            context.memory().add(keyed.retainedBytes());
            gathered.add(
                    new Candidates(keyed, forgets && eventTime != null ? eventTime.eventTimes(lane, chunk) : null));
        });
        return gathered;
    }

    private void admit(Candidates candidates, int partition) {
        KeyedState seen = state.partition(partition);
        IntArrayList rows = candidates.chunk.rowsByPartition().get(partition);
        LongColumn times = candidates.times;
        int[] entries = seen.entries(candidates.chunk.keys(), rows);
        int admitted = 0;
        for (int i = 0; i < rows.size(); i++) {
            int row = rows.getInt(i);
            int entry = entries[i];
            if (!seen.isLive(entry)) {
                seen.put(entry, times == null ? DueQueue.NEVER : forgetAt(times, row));
                candidates.isFirst[row] = true;
                admitted++;
            }
        }
        updated.add(admitted);
    }

    /** A null time counts as 1970 where it only starts the clock, as in Spark. In a key it is a value like any other. */
    private long forgetAt(LongColumn times, int row) {
        if (times.isNull(row)) {
            return keptMicros == 0 ? DueQueue.NEVER : keptMicros;
        }
        return times.values()[row] + keptMicros;
    }

    @Override
    protected void emit(Batch batch, Consumer<List<Task>> waves) {
        List<int[]> due = state.takeDue(context.watermark().current(batch));
        for (int partition = 0; partition < due.size(); partition++) {
            Arrays.stream(due.get(partition)).forEach(state.partition(partition)::remove);
            removed.add(due.get(partition).length);
        }
    }

    @Override
    public void restore(StateChange change) {
        state.restore(change);
    }

    @Override
    protected void saveChanges(Consumer<StateChange> changes) {
        state.save(changes);
    }

    @Override
    protected long rows() {
        return state.size();
    }

    @Override
    protected long bytes() {
        return state.retainedBytes();
    }

    /** It holds no rows back, so a drain has no reason to make it forget. */
    @Override
    protected OptionalLong lastDueTime() {
        return OptionalLong.empty();
    }
}
