package dev.freshet.runtime.operator;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.SimpleType;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes the numbers of a range a chunk at a time, in splits that run in parallel. */
public final class RangeOperator implements Operator {
    private static final int ROWS_PER_SPLIT = 32 * Chunk.TARGET_ROWS;
    private static final int SPLITS_PER_WAVE = 32;

    private final Range range;

    public RangeOperator(Range range) {
        this.range = range;
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        long next = 0;
        while (next < range.count()) {
            List<Task> wave = new ArrayList<>();
            while (next < range.count() && wave.size() < SPLITS_PER_WAVE) {
                long first = next;
                int rows = (int) Math.min(ROWS_PER_SPLIT, range.count() - first);
                wave.add((lane, output) -> emit(first, rows, output));
                next += rows;
            }
            waves.accept(wave);
        }
    }

    private void emit(long first, int rows, Consumer<Chunk> output) {
        // The product may wrap around, but the sum lies within the range and so comes out right.
        long value = range.start() + first * range.step();
        for (int done = 0; done < rows; done += Chunk.TARGET_ROWS) {
            long[] values = new long[Math.min(Chunk.TARGET_ROWS, rows - done)];
            for (int row = 0; row < values.length; row++) {
                values[row] = value;
                value += range.step();
            }
            output.accept(
                    new Chunk(values.length, List.of(new LongColumn(SimpleType.BIGINT, values.length, values, null))));
        }
    }
}
