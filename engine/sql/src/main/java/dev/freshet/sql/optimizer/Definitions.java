package dev.freshet.sql.optimizer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.syntax.SqlLimits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** What each column of a projection stands for, for writing an expression over the projection's input instead. */
final class Definitions {
    /** Writing out aliases of aliases can double an expression at each step. */
    private static final int MAX_GROWN_SIZE = 1_000;

    private final Map<Attribute, Expression> values = new HashMap<>();

    Definitions(List<NamedExpression> columns) {
        columns.forEach(column -> values.put(column.attribute(), column.expression()));
    }

    Expression of(Attribute column) {
        return Objects.requireNonNull(values.get(column));
    }

    /** Empty if {@code expression} reads some other column, would grow too large or too deep, or would repeat work. */
    Optional<Expression> inline(Expression expression) {
        Set<Attribute> read = expression.references();
        if (!values.keySet().containsAll(read)) {
            return Optional.empty();
        }
        if (Expressions.contains(expression, this::wouldRepeatWork)) {
            return Optional.empty();
        }
        boolean grows = read.stream().anyMatch(column -> !of(column).children().isEmpty());
        if (grows && grownSize(expression, MAX_GROWN_SIZE) > MAX_GROWN_SIZE) {
            return Optional.empty();
        }
        Expression inlined = expression.transformUp(node -> node instanceof Attribute column ? of(column) : node);
        return grows && Expressions.depth(inlined) > SqlLimits.MAX_NESTING ? Optional.empty() : Optional.of(inlined);
    }

    /** A lambda would compute the columns that it reads again for each element. */
    private boolean wouldRepeatWork(Expression node) {
        return node instanceof Lambda
                && node.references().stream()
                        .map(this::of)
                        .anyMatch(value -> !value.isDeterministic() || !Costs.isCheap(value));
    }

    /** The size once inlined, or any number above {@code limit}. */
    private int grownSize(Expression expression, int limit) {
        if (expression instanceof Attribute column) {
            return Expressions.size(of(column));
        }
        int size = 1;
        for (Expression child : expression.children()) {
            if (size <= limit) {
                size += grownSize(child, limit - size);
            }
        }
        return size;
    }
}
