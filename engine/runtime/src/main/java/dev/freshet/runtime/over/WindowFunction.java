package dev.freshet.runtime.over;

import dev.freshet.api.column.Column;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.WindowCall;
import java.util.List;

/** One call with OVER, ready to run. Threads may share it. */
interface WindowFunction {
    /** The value for each row of the block. */
    Column compute(Block block);

    static WindowFunction of(WindowCall call, OverWindow plan) {
        List<Attribute> layout = plan.input().output();
        if (call instanceof WindowCall.Ranking ranking) {
            return block -> Ranks.of(ranking, block);
        } else if (call instanceof WindowCall.Ntile ntile) {
            return block -> Ranks.buckets(ntile.buckets(), block);
        } else if (call instanceof WindowCall.Shift shift) {
            return new ShiftedValue(shift, layout);
        } else if (call instanceof WindowCall.NthValue nth) {
            return new NthValue(nth, new FrameFinder(nth.frame(), plan), layout);
        }
        WindowCall.Aggregation aggregation = (WindowCall.Aggregation) call;
        return new FramedAggregate(aggregation.call(), new FrameFinder(aggregation.frame(), plan), layout);
    }
}
