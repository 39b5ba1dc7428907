package dev.freshet.runtime.scan;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.source.RowFilter.Bounds;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.EvaluationContext;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.order.ValueOrder;
import dev.freshet.sql.plan.Expressions;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges a condition by the bounds of the columns that it reads. Where each of those has one value, as a partition's
 * do, any condition is simply evaluated. Otherwise comparisons are judged by their ranges, and all else may match.
 */
final class BoundsFilter implements RowFilter, EvaluationContext {
    private static final Chunk ONE_ROW = new Chunk(1, List.of());

    private final Expression condition;
    private final Instant batchTime;

    BoundsFilter(Expression condition, Instant batchTime) {
        this.condition = condition;
        this.batchTime = batchTime;
    }

    @Override
    public boolean mayMatch(Function<String, Optional<Bounds>> statistics) {
        Map<String, Optional<Bounds>> asked = new HashMap<>();
        return mayBeTrue(condition, name -> asked.computeIfAbsent(name, statistics));
    }

    private boolean mayBeTrue(Expression test, Function<String, Optional<Bounds>> statistics) {
        if (test instanceof Call call && (call.is("and") || call.is("or"))) {
            Predicate<Expression> may = part -> mayBeTrue(part, statistics);
            return call.is("and")
                    ? call.arguments().stream().allMatch(may)
                    : call.arguments().stream().anyMatch(may);
        }
        Optional<Bounds> known = boundsOf(test, statistics);
        if (known.isPresent()) {
            return Boolean.TRUE.equals(known.get().max());
        }
        return !(test instanceof Call call) || call.arguments().isEmpty() || mayHold(call, statistics);
    }

    private boolean mayHold(Call call, Function<String, Optional<Bounds>> statistics) {
        Expression subject = call.arguments().get(0);
        Bounds bounds = boundsOf(subject, statistics).orElse(null);
        if (bounds == null || !RowComparator.isOrderable(subject.type())) {
            return true;
        }
        String name = call.function().name();
        return switch (name) {
            case "isnull" -> bounds.mayHaveNulls();
            case "isnotnull" -> bounds.min() != null;
            case "in", "=", "<", "<=", ">", ">=" ->
                call.arguments().stream()
                        .skip(1)
                        .anyMatch(other -> !other.type().equals(subject.type())
                                || boundsOf(other, statistics)
                                        .map(right -> mayCompare(name, ValueOrder.of(subject.type()), bounds, right))
                                        .orElse(true));
            default -> true;
        };
    }

    private static boolean mayCompare(String operator, Comparator<Object> order, Bounds left, Bounds right) {
        if (left.min() == null || right.min() == null) {
            return false;
        }
        int lowest = order.compare(left.min(), right.max());
        int highest = order.compare(left.max(), right.min());
        return switch (operator) {
            case "<" -> lowest < 0;
            case "<=" -> lowest <= 0;
            case ">" -> highest > 0;
            case ">=" -> highest >= 0;
            default -> lowest <= 0 && highest >= 0;
        };
    }

    private Optional<Bounds> boundsOf(Expression value, Function<String, Optional<Bounds>> statistics) {
        if (value instanceof Attribute column) {
            return statistics.apply(column.name());
        }
        if (value instanceof Literal literal) {
            return Optional.of(Bounds.of(literal.value()));
        }
        if (Expressions.drawsByChance(value)) {
            return Optional.empty();
        }
        try {
            if (value.references().stream()
                    .allMatch(column -> statistics
                            .apply(column.name())
                            .filter(BoundsFilter::isOneValue)
                            .isPresent())) {
                return Optional.of(Bounds.of(evaluate(value.transformUp(node -> node instanceof Attribute column
                                && value.references().contains(column)
                        ? new Literal(
                                statistics.apply(column.name()).orElseThrow().min(), column.type())
                        : node))));
            }
            return value instanceof Call call && keepsOrder(call)
                    ? boundsOf(call.arguments().get(0), statistics).flatMap(inner -> cast(call, inner))
                    : Optional.empty();
        } catch (FreshetException failure) {
            // If the error matters, the query meets it on the rows.
            return Optional.empty();
        }
    }

    private static boolean isOneValue(Bounds bounds) {
        return bounds.min() == null || (!bounds.mayHaveNulls() && bounds.min().equals(bounds.max()));
    }

    private static boolean keepsOrder(Call call) {
        if (!call.is("cast")) {
            return false;
        }
        DataType from = call.arguments().get(0).type();
        return (Types.isExact(from)
                        && Types.isExact(call.type())
                        && call.function().isTrivial(call))
                || (Types.isIntegral(from) && Types.isFloating(call.type()))
                || (from == SimpleType.DATE && Types.isTimestamp(call.type()));
    }

    private Optional<Bounds> cast(Call cast, Bounds inner) {
        DataType from = cast.arguments().get(0).type();
        Object min = evaluate(cast.withChildren(List.of(new Literal(inner.min(), from))));
        Object max = evaluate(cast.withChildren(List.of(new Literal(inner.max(), from))));
        return min == null || max == null ? Optional.empty() : Optional.of(new Bounds(min, max, inner.mayHaveNulls()));
    }

    private @Nullable Object evaluate(Expression constant) {
        return Evaluator.compile(constant, List.of(), this).evaluate(ONE_ROW).get(0);
    }

    @Override
    public Instant batchTime() {
        return batchTime;
    }

    @Override
    public SplittableRandom random() {
        throw new IllegalStateException("What draws by chance has no bounds");
    }
}
