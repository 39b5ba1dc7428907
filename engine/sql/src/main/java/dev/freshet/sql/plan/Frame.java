package dev.freshet.sql.plan;

import dev.freshet.sql.expression.Expression;
import java.util.function.UnaryOperator;

/** The rows of its partition that a window function sees from one row: those from one bound to another, inclusive. */
public record Frame(Bound start, Bound end) {
    /** One end of a frame. */
    public sealed interface Bound {
        default Bound map(UnaryOperator<Expression> rule) {
            return this;
        }
    }

    /** The partition's first row as a start, and its last as an end. */
    public record Unbounded() implements Bound {}

    /** The row so many after the current one; before it, if negative. */
    public record Rows(int offset) implements Bound {}

    /** The first or the last of the rows that tie with the current one. */
    public record Peers() implements Bound {}

    /** The farthest row whose {@code key} is not beyond the current row's {@code limit}. The two have one type. */
    public record Range(Expression key, Expression limit) implements Bound {
        @Override
        public Bound map(UnaryOperator<Expression> rule) {
            return new Range(rule.apply(key), rule.apply(limit));
        }
    }

    Frame map(UnaryOperator<Expression> rule) {
        return new Frame(start.map(rule), end.map(rule));
    }
}
