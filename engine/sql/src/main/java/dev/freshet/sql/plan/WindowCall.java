package dev.freshet.sql.plan;

import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Expression;
import java.util.function.UnaryOperator;

/** What stands before OVER, with its frame if it has one. */
public sealed interface WindowCall {
    /** The same call with {@code rule} applied to each expression that it computes. */
    default WindowCall map(UnaryOperator<Expression> rule) {
        return this;
    }

    /** The functions of a row's place alone. */
    enum Ranking implements WindowCall {
        ROW_NUMBER,
        RANK,
        DENSE_RANK,
        PERCENT_RANK,
        CUME_DIST
    }

    record Ntile(int buckets) implements WindowCall {}

    /** {@code lead}, or {@code lag} if the offset is negative. The fallback has the value's type. */
    record Shift(Expression value, int offset, Expression fallback, boolean ignoreNulls) implements WindowCall {
        @Override
        public WindowCall map(UnaryOperator<Expression> rule) {
            return new Shift(rule.apply(value), offset, rule.apply(fallback), ignoreNulls);
        }
    }

    /** The value at a place in the frame, counted from 1. */
    record NthValue(Expression value, int place, boolean ignoreNulls, Frame frame) implements WindowCall {
        @Override
        public WindowCall map(UnaryOperator<Expression> rule) {
            return new NthValue(rule.apply(value), place, ignoreNulls, frame.map(rule));
        }
    }

    record Aggregation(AggregateCall call, Frame frame) implements WindowCall {
        @Override
        public WindowCall map(UnaryOperator<Expression> rule) {
            Expression filter = call.filter();
            return new Aggregation(
                    new AggregateCall(
                            call.function(),
                            call.arguments().stream().map(rule).toList(),
                            filter == null ? null : rule.apply(filter)),
                    frame.map(rule));
        }
    }
}
