package dev.freshet.sql.optimizer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Row;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Subquery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Computes constants once, and brings conditions into the form that has the most conjuncts. */
final class Simplification {
    /** Short arguments can give these a huge result, which belongs on a runner and not in a plan. */
    private static final Set<String> AMPLIFYING = Set.of("repeat", "space", "lpad", "rpad", "sequence", "array_repeat");

    private static final int MAX_FOLDED_SIZE = 10_000;

    private Simplification() {}

    static Plan apply(Plan plan) {
        return plan.transformUp(node -> {
            Plan simple = node.mapExpressions(Simplification::simplify);
            return simple instanceof Filter filter && is(filter.condition(), true) ? filter.input() : simple;
        });
    }

    static Expression simplify(Expression expression) {
        return expression.transformUp(Simplification::step);
    }

    private static Expression step(Expression node) {
        if (node instanceof Lambda || (node.children().isEmpty() && !(node instanceof Call))) {
            return node;
        }
        if (node.children().stream().allMatch(Literal.class::isInstance) && node.isDeterministic()) {
            return fold(node);
        }
        if (node instanceof FieldAccess access && access.struct() instanceof Call made && made.is("named_struct")) {
            return made.arguments().get(2 * access.index() + 1);
        }
        if (!(node instanceof Call call)) {
            return node;
        }
        return switch (call.function().name()) {
            case "and" -> withoutLiteral(call, true).orElse(call);
            case "or" -> withoutLiteral(call, false).orElseGet(() -> factored(call));
            case "not" -> negation(call.arguments().get(0));
            // An IN over a subquery tells null from false only under NOT.
            case "=" ->
                is(call.arguments().get(1), false)
                                && Subquery.isIn(call.arguments().get(0))
                        ? negation(call.arguments().get(0))
                        : call;
            case "cast" ->
                call.arguments().get(0).type().equals(call.type())
                        ? call.arguments().get(0)
                        : call;
            default -> call;
        };
    }

    /** A constant that fails is left to fail when a row reaches it, which in a branch may be never. */
    private static Expression fold(Expression node) {
        if (node instanceof Call call && AMPLIFYING.contains(call.function().name())) {
            return node;
        }
        try {
            Object value = Constants.evaluate(node);
            return size(value) > MAX_FOLDED_SIZE ? node : new Literal(value, node.type());
        } catch (FreshetException e) {
            return node;
        }
    }

    private static long size(@Nullable Object value) {
        if (value instanceof Collection<?> elements) {
            return 1 + elements.stream().mapToLong(Simplification::size).sum();
        } else if (value instanceof Map<?, ?> map) {
            return size(map.keySet()) + size(map.values());
        } else if (value instanceof Row row) {
            return size(row.values());
        } else if (value instanceof byte[] bytes) {
            return bytes.length;
        }
        return value instanceof String text ? text.length() : 1;
    }

    /** @param neutral the operand that leaves the other as the result; its opposite is the result itself */
    private static Optional<Expression> withoutLiteral(Call call, boolean neutral) {
        for (int side = 0; side < 2; side++) {
            Expression operand = call.arguments().get(side);
            if (is(operand, neutral)) {
                return Optional.of(call.arguments().get(1 - side));
            }
            if (is(operand, !neutral)) {
                return Optional.of(operand);
            }
        }
        return Optional.empty();
    }

    /** {@code (a AND b) OR (a AND c)} is {@code a AND (b OR c)}. */
    private static Expression factored(Call or) {
        Set<Expression> left =
                new LinkedHashSet<>(Conditions.conjuncts(or.arguments().get(0)));
        Set<Expression> right =
                new LinkedHashSet<>(Conditions.conjuncts(or.arguments().get(1)));
        List<Expression> common = new ArrayList<>(left);
        common.removeIf(conjunct -> !right.contains(conjunct));
        if (common.isEmpty() || !or.isDeterministic()) {
            return or;
        }
        common.forEach(left::remove);
        common.forEach(right::remove);
        if (!left.isEmpty() && !right.isEmpty()) {
            common.add(Conditions.call("or", Conditions.and(List.copyOf(left)), Conditions.and(List.copyOf(right))));
        }
        return Conditions.and(common);
    }

    private static Expression negation(Expression condition) {
        String name = condition instanceof Call call ? call.function().name() : "";
        List<Expression> operands = condition.children();
        return switch (name) {
            case "not" -> operands.get(0);
            case "isnull" -> Conditions.call("isnotnull", operands.get(0));
            case "isnotnull" -> Conditions.call("isnull", operands.get(0));
            case "or" -> Conditions.call("and", negation(operands.get(0)), negation(operands.get(1)));
            case "and" -> Conditions.call("or", negation(operands.get(0)), negation(operands.get(1)));
            default -> Conditions.call("not", condition);
        };
    }

    private static boolean is(Expression expression, boolean truth) {
        return expression instanceof Literal literal && literal.value() instanceof Boolean value && value == truth;
    }
}
