package dev.freshet.runtime.over;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.Attribute;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate function over each row's frame. It chooses among the ways of {@link FrameFolds}. */
final class FramedAggregate implements WindowFunction {
    /** Up to this mean width, adding up each frame by itself, a column at a time, is the fastest way. */
    private static final long NARROW = 16;

    private final AggregateFunction function;
    private final FrameFinder finder;
    private final Projection arguments;
    private final @Nullable Projection filter;

    FramedAggregate(AggregateCall call, FrameFinder finder, List<Attribute> layout) {
        this.function = call.function();
        this.finder = finder;
        this.arguments = new Projection(call.arguments(), layout);
        this.filter = call.filter() == null ? null : Projection.of(call.filter(), layout);
    }

    @Override
    public Column compute(Block block) {
        Frames frames = finder.find(block);
        Chunk rows = block.rows;
        if (filter != null) {
            int[] passing = new int[rows.size()];
            int count = filter.selectTrue(block.lane, rows, passing);
            frames.renumber(new Counted(Arrays.copyOf(passing, count), rows.size()));
            rows = Chunks.keep(rows, passing, count);
        }
        int[] numbers = frames.dropRepeats();
        FrameFolds folds = new FrameFolds(function, arguments.apply(block.lane, rows), frames, block.allowance);
        return fold(folds, frames.totalWidth() <= NARROW * block.size()).take(numbers, numbers.length);
    }

    private Column fold(FrameFolds folds, boolean isNarrow) {
        if (isNarrow) {
            return folds.oneByOne();
        }
        if (finder.grows()) {
            return folds.growing();
        }
        // Merging a state that holds values costs as much as adding them again.
        boolean holdsValues =
                function.keepsValues() || Types.contains(function.stateType(), ArrayType.class::isInstance);
        return holdsValues ? folds.oneByOne() : folds.aroundPivots();
    }
}
