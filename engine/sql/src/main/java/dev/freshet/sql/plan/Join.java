package dev.freshet.sql.plan;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the rows of two inputs whose keys are equal and for which the residual condition is true. The analyzer puts
 * the whole condition in {@code residual}; the optimiser draws the keys out of it, and puts a stream on the left.
 */
public record Join(
        Kind kind,
        Plan left,
        Plan right,
        List<Key> keys,
        @Nullable Expression residual) implements Plan {
    /** Which rows come out. A cross join is an inner join without a condition. */
    public enum Kind {
        INNER,
        LEFT,
        RIGHT,
        FULL,
        SEMI,
        ANTI,
        /** A left join that gives each left row once, with any one of its matches. Subqueries become these. */
        ANY,
        /** As ANY, but a second match is an error. */
        SINGLE
    }

    /** Two expressions of one type, one over each input. Nulls match only where {@code nullSafe} is set. */
    public record Key(Expression left, Expression right, boolean nullSafe) {}

    @Override
    public List<Attribute> output() {
        return kind == Kind.SEMI || kind == Kind.ANTI ? left.output() : Plan.concat(left.output(), right.output());
    }

    @Override
    public List<Plan> inputs() {
        return List.of(left, right);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Join(kind, inputs.get(0), inputs.get(1), keys, residual);
    }

    @Override
    public List<Expression> expressions() {
        return Stream.concat(
                        keys.stream().flatMap(key -> Stream.of(key.left(), key.right())), Stream.ofNullable(residual))
                .toList();
    }

    @Override
    public Plan mapExpressions(UnaryOperator<Expression> rule) {
        List<Key> mapped = keys.stream()
                .map(key -> new Key(rule.apply(key.left()), rule.apply(key.right()), key.nullSafe()))
                .toList();
        return new Join(kind, left, right, mapped, residual == null ? null : rule.apply(residual));
    }
}
