package dev.freshet.runtime.over;

import dev.freshet.api.column.Column;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.WindowCall;
import java.util.Arrays;
import java.util.List;

/** {@code nth_value}. */
final class NthValue implements WindowFunction {
    private final WindowCall.NthValue call;
    private final FrameFinder finder;
    private final Projection value;

    NthValue(WindowCall.NthValue call, FrameFinder finder, List<Attribute> layout) {
        this.call = call;
        this.finder = finder;
        this.value = Projection.of(call.value(), layout);
    }

    @Override
    public Column compute(Block block) {
        Column values = block.evaluate(value).column(0);
        Counted counted = Counted.of(values, call.ignoreNulls());
        Frames frames = finder.find(block);
        frames.renumber(counted);
        int[] sources = new int[block.size()];
        Arrays.setAll(
                sources,
                row -> frames.width(row) < call.place() ? -1 : counted.rows[frames.starts[row] + call.place() - 1]);
        return values.takeOrNull(sources, sources.length);
    }
}
