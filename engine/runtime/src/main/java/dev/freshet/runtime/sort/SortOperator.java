package dev.freshet.runtime.sort;

import dev.freshet.api.column.Chunk;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.ChunkOperator;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Exchange;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Orders all the rows of a batch, in memory. Rows with equal keys stay in their order. */
public final class SortOperator implements Operator {
    /** Up to this many rows come out of one task, so a sink writes them as one part. More come in parts of this size. */
    private static final int ROWS_PER_TASK = 1 << 20;

    /** Past this many rows, keeping each task's first ones saves little. */
    private static final int MAX_LEADERS = 1 << 18;

    private final KeyedRows layout;
    private final Operator input;
    private final MemoryAccount memory;
    private final long wanted;

    public SortOperator(Sort sort, Operator input, MemoryAccount memory) {
        this(sort, input, memory, Long.MAX_VALUE);
    }

    /** Gives only the first {@code wanted} rows. */
    public SortOperator(Sort sort, Operator input, MemoryAccount memory, long wanted) {
        this.layout = new KeyedRows(sort);
        this.input = input;
        this.memory = memory;
        this.wanted = Math.max(1, wanted);
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        try {
            Chunk all = Chunks.concat(layout.types(), gather(batch), batch.workers());
            memory.settle(all.retainedBytes() + RadixSort.bytesFor(all.size()));
            int[] sorted = new RadixSort(layout.keys(), layout.keysOf(all)).sort(batch.workers());
            Chunk rows = layout.withoutKeys(all);
            int count = (int) Math.min(sorted.length, wanted);
            List<Task> tasks = new ArrayList<>();
            for (int from = 0; from < count; from += ROWS_PER_TASK) {
                int[] part = Arrays.copyOfRange(sorted, from, (int) Math.min(count, (long) from + ROWS_PER_TASK));
                tasks.add((lane, output) ->
                        Chunks.inPieces(part, part.length, piece -> output.accept(rows.take(piece, piece.length))));
            }
            waves.accept(tasks);
        } finally {
            memory.settle(0);
        }
    }

    private List<Chunk> gather(Batch batch) {
        Operator keyed = new ChunkOperator(input) {
            @Override
            protected void process(Lane lane, Chunk chunk, Consumer<Chunk> output) {
                output.accept(layout.withKeys(lane, chunk));
            }
        };
        if (wanted > MAX_LEADERS || layout.keys().isEmpty()) {
            return Chunks.collect(keyed, batch, memory);
        }
        Leaders overall = new Leaders(layout, (int) wanted, memory);
        Exchange.inRounds(
                keyed,
                batch,
                (lane, task) -> {
                    Leaders own = new Leaders(layout, (int) wanted, memory);
                    task.run(lane, own::add);
                    return own;
                },
                round -> round.forEach(own -> own.passTo(overall)));
        return overall.finish();
    }
}
