package dev.freshet.runtime.operator;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.DataType;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Ways to cut and combine chunks that several operators need. */
public final class Chunks {
    private static final int MIN_PARALLEL_CHUNKS = 32;

    private Chunks() {}

    /** The given rows, which ascend without repeating; the chunk itself if they are all of it. */
    public static Chunk keep(Chunk chunk, int[] rows, int count) {
        return count == chunk.size() ? chunk : chunk.take(rows, count);
    }

    /** The columns of {@code left}, then {@code right}. */
    public static Chunk beside(Chunk left, List<Column> right) {
        List<Column> columns = new ArrayList<>(left.columns());
        columns.addAll(right);
        return new Chunk(left.size(), columns);
    }

    /** All of an operator's output, counted twice over: its holder will go on to copy it into one chunk. */
    public static List<Chunk> collect(Operator input, Batch batch, MemoryAccount memory) {
        Operator counted = new ChunkOperator(input) {
            @Override
            protected void process(Lane lane, Chunk chunk, Consumer<Chunk> output) {
                // A copy, because a few strings may be views that keep a large buffer alive.
                Chunk kept = concat(chunk.columns().stream().map(Column::type).toList(), List.of(chunk));
                memory.add(2 * kept.retainedBytes());
                output.accept(kept);
            }
        };
        return counted.collect(batch);
    }

    /** All rows in one chunk, copied. */
    public static Chunk concat(List<DataType> types, List<Chunk> chunks) {
        return new Chunk(
                sizeOf(chunks),
                IntStream.range(0, types.size())
                        .mapToObj(column -> concat(types, chunks, column))
                        .toList());
    }

    /** As {@link #concat(List, List)}, with the columns of many chunks shared among the workers. */
    public static Chunk concat(List<DataType> types, List<Chunk> chunks, Workers workers) {
        if (chunks.size() < MIN_PARALLEL_CHUNKS) {
            return concat(types, chunks);
        }
        Column[] columns = new Column[types.size()];
        workers.forEach(columns.length, (lane, column) -> columns[column] = concat(types, chunks, column));
        return new Chunk(sizeOf(chunks), List.of(columns));
    }

    private static Column concat(List<DataType> types, List<Chunk> chunks, int column) {
        return Concatenation.of(
                types.get(column),
                chunks.stream().map(chunk -> chunk.column(column)).toList());
    }

    private static int sizeOf(List<Chunk> chunks) {
        return Math.toIntExact(chunks.stream().mapToLong(Chunk::size).sum());
    }

    public static int[] nonNullRows(Column column) {
        return IntStream.range(0, column.size())
                .filter(row -> !column.isNull(row))
                .toArray();
    }

    /** The numbers from {@code from} up to {@code to}. */
    public static int[] range(int from, int to) {
        int[] numbers = new int[to - from];
        Arrays.setAll(numbers, i -> from + i);
        return numbers;
    }

    /** Cuts the first {@code count} numbers into arrays of at most a chunk's size. */
    public static void inPieces(int[] numbers, int count, Consumer<int[]> action) {
        for (int from = 0; from < count; from += Chunk.TARGET_ROWS) {
            action.accept(Arrays.copyOfRange(numbers, from, Math.min(count, from + Chunk.TARGET_ROWS)));
        }
    }
}
