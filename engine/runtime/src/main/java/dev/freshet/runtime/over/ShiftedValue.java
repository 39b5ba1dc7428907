package dev.freshet.runtime.over;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.WindowCall;
import java.util.List;
import java.util.stream.IntStream;

/** {@code lag} and {@code lead}. */
final class ShiftedValue implements WindowFunction {
    private final int offset;
    private final boolean ignoreNulls;
    private final Projection value;
    private final Projection fallback;

    ShiftedValue(WindowCall.Shift shift, List<Attribute> layout) {
        offset = shift.offset();
        ignoreNulls = shift.ignoreNulls() && offset != 0;
        value = Projection.of(shift.value(), layout);
        fallback = Projection.of(shift.fallback(), layout);
    }

    @Override
    public Column compute(Block block) {
        Column values = block.evaluate(value).column(0);
        int[] sources = sources(block, Counted.of(values, ignoreNulls));
        Column fallbacks = block.evaluate(fallback).column(0);
        if (IntStream.range(0, sources.length).allMatch(fallbacks::isNull)) {
            return values.takeOrNull(sources, sources.length);
        }
        ColumnBuilder results = ColumnBuilder.of(values.type(), sources.length);
        for (int row = 0; row < sources.length; row++) {
            results.appendFrom(sources[row] < 0 ? fallbacks : values, sources[row] < 0 ? row : sources[row]);
        }
        return results.build();
    }

    /** The row that each row takes its value from, or -1. */
    private int[] sources(Block block, Counted counted) {
        int[] sources = new int[block.size()];
        for (int partition = 1; partition < block.partitions.length; partition++) {
            int from = block.partitions[partition - 1];
            int to = block.partitions[partition];
            for (int row = from; row < to; row++) {
                long place = (long) offset + (offset > 0 ? counted.before[row + 1] - 1 : counted.before[row]);
                sources[row] =
                        place >= counted.before[from] && place < counted.before[to] ? counted.rows[(int) place] : -1;
            }
        }
        return sources;
    }
}
