package dev.freshet.runtime.over;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.DataType;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.RowOrder;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Task;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.OverWindow;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Computes window functions over all the rows of a batch, in memory. Rows come out in the order of its input. */
public final class OverOperator implements Operator {
    private static final int TASKS_PER_THREAD = 16;

    /** The bounds of partitions, peers and frames, and one function's arguments. */
    private static final long WORKING_BYTES_PER_ROW = 32;

    private final Operator sorted;
    private final List<DataType> types;
    private final RowOrder partitions;
    private final RowOrder peers;
    private final List<WindowFunction> functions;
    private final MemoryAccount memory;

    /** @param sorted gives the rows of {@link OverWindow#sortedInput} */
    public OverOperator(OverWindow plan, Operator sorted, MemoryAccount memory) {
        List<Attribute> layout = plan.input().output();
        this.sorted = sorted;
        this.types = plan.input().schema().types();
        this.partitions = new RowOrder(plan.partitionOrder(), layout);
        this.peers = new RowOrder(plan.order(), layout);
        this.functions = plan.results().stream()
                .map(result -> WindowFunction.of(result.call(), plan))
                .toList();
        this.memory = memory;
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        try {
            List<Chunk> chunks = Chunks.collect(sorted, batch, memory);
            memory.settle(chunks.stream().mapToLong(Chunk::retainedBytes).sum());
            List<Task> tasks = tasks(chunks, batch.workers());
            // A reader that holds a wave's rows then holds a bounded part of them.
            int width = TASKS_PER_THREAD * batch.workers().parallelism();
            for (int start = 0; start < tasks.size(); start += width) {
                waves.accept(tasks.subList(start, Math.min(tasks.size(), start + width)));
            }
        } finally {
            memory.settle(0);
        }
    }

    /** Cuts the rows between partitions, at most once in each chunk. */
    private List<Task> tasks(List<Chunk> chunks, Workers workers) {
        int[] cuts = new int[chunks.size()];
        workers.forEach(cuts.length, (lane, index) -> cuts[index] = secondPartition(lane, chunks.get(index)));
        List<Task> tasks = new ArrayList<>();
        int first = 0;
        int from = 0;
        for (int index = 0; index < cuts.length; index++) {
            if (cuts[index] < chunks.get(index).size()) {
                tasks.add(task(chunks.subList(first, index + 1), from, cuts[index], workers));
                first = index;
                from = cuts[index];
            }
        }
        if (!chunks.isEmpty()) {
            tasks.add(task(
                    chunks.subList(first, cuts.length),
                    from,
                    chunks.get(cuts.length - 1).size(),
                    workers));
        }
        return tasks;
    }

    /** Where a chunk's second partition starts; its size if it has only one. */
    private int secondPartition(Lane lane, Chunk chunk) {
        IntComparator order = partitions.of(lane, chunk);
        int row = 1;
        while (row < chunk.size() && order.compare(0, row) == 0) {
            row++;
        }
        return row;
    }

    /** The task for the rows from {@code from} in the first chunk up to {@code to} in the last. */
    private Task task(List<Chunk> chunks, int from, int to, Workers workers) {
        return (lane, output) -> {
            List<Chunk> pieces = new ArrayList<>(chunks);
            int last = pieces.size() - 1;
            pieces.set(last, slice(pieces.get(last), 0, to));
            pieces.set(0, slice(pieces.get(0), from, pieces.get(0).size()));
            Allowance allowance = new Allowance(memory, workers);
            chunks.forEach(chunk -> allowance.hold(chunk.retainedBytes() + WORKING_BYTES_PER_ROW * chunk.size()));
            Chunk rows = Chunks.concat(types, pieces);
            Block block = new Block(rows, lane, partitions, peers, allowance);
            List<Column> results = new ArrayList<>();
            for (WindowFunction function : functions) {
                allowance.hold((long) Long.BYTES * rows.size());
                results.add(function.compute(block));
            }
            Chunk all = Chunks.beside(rows, results);
            for (int start = 0; start < all.size(); start += Chunk.TARGET_ROWS) {
                workers.checkCancelled();
                output.accept(slice(all, start, Math.min(all.size(), start + Chunk.TARGET_ROWS)));
            }
            allowance.release();
        };
    }

    private static Chunk slice(Chunk chunk, int from, int to) {
        return Chunks.keep(chunk, Chunks.range(from, to), to - from);
    }
}
