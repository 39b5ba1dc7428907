package dev.freshet.sql.analyzer;

import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.Union;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out, from the conditions above a plan, the greatest value of a column with which a row still counts. */
final class UpperBounds {
    private static final double GREATEST = Integer.MAX_VALUE;

    private UpperBounds() {}

    /** The bounds on one input of {@code plan}, given those on its output. */
    static Map<Attribute, Integer> ofInput(Plan plan, int input, Map<Attribute, Integer> above) {
        if (plan instanceof Filter filter) {
            return both(above, of(filter.condition()));
        } else if (plan instanceof Project project) {
            return renamed(above, project.output(), project.expressions());
        } else if (plan instanceof Union union) {
            return renamed(above, union.output(), union.inputs().get(input).output());
        } else if (plan instanceof Join join) {
            Expression condition = join.residual();
            return condition != null && dropsUnmatched(join.kind(), input == 0) ? both(above, of(condition)) : above;
        }
        return plan instanceof Explode || plan instanceof TimeWindow || plan instanceof Sort ? above : Map.of();
    }

    private static boolean dropsUnmatched(Join.Kind kind, boolean ofLeft) {
        return switch (kind) {
            case INNER, SEMI -> true;
            case LEFT, ANTI -> !ofLeft;
            case RIGHT -> ofLeft;
            case FULL, ANY, SINGLE -> false;
        };
    }

    private static Map<Attribute, Integer> renamed(
            Map<Attribute, Integer> above, List<Attribute> columns, List<? extends Expression> values) {
        Map<Attribute, Integer> bounds = new HashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            Integer bound = above.get(columns.get(i));
            if (bound != null && uncast(values.get(i)) instanceof Attribute source) {
                bounds.merge(source, bound, Math::min);
            }
        }
        return bounds;
    }

    private static Map<Attribute, Integer> of(Expression condition) {
        if (!(condition instanceof Call call)) {
            return Map.of();
        }
        List<Expression> operands = call.arguments();
        return switch (call.function().name()) {
            case "and" -> operands.stream().map(UpperBounds::of).reduce(Map.of(), UpperBounds::both);
            case "or" ->
                operands.stream()
                        .map(UpperBounds::of)
                        .reduce(UpperBounds::either)
                        .orElseThrow();
            case "<", "<=" -> below(operands.get(0), operands.get(1), call.is("<"));
            case ">", ">=" -> below(operands.get(1), operands.get(0), call.is(">"));
            case "=", "<=>" ->
                both(below(operands.get(0), operands.get(1), false), below(operands.get(1), operands.get(0), false));
            case "in" ->
                operands.stream()
                        .skip(1)
                        .map(item -> below(operands.get(0), item, false))
                        .reduce(UpperBounds::either)
                        .orElse(Map.of());
            default -> Map.of();
        };
    }

    private static Map<Attribute, Integer> below(Expression value, Expression limit, boolean strictly) {
        if (uncast(value) instanceof Attribute column
                && Types.isNumeric(column.type())
                && Constants.isConstant(limit)
                && Constants.evaluate(limit) instanceof Number number) {
            double greatest = strictly ? Math.ceil(number.doubleValue()) - 1 : Math.floor(number.doubleValue());
            return greatest < GREATEST ? Map.of(column, (int) greatest) : Map.of();
        }
        return Map.of();
    }

    /** An int keeps its value as any number that it is compared with. */
    private static Expression uncast(Expression value) {
        return value instanceof Call call && call.is("cast") && Types.isNumeric(call.type())
                ? call.arguments().get(0)
                : value;
    }

    private static Map<Attribute, Integer> both(Map<Attribute, Integer> first, Map<Attribute, Integer> second) {
        Map<Attribute, Integer> bounds = new HashMap<>(first);
        second.forEach((column, bound) -> bounds.merge(column, bound, Math::min));
        return bounds;
    }

    private static Map<Attribute, Integer> either(Map<Attribute, Integer> first, Map<Attribute, Integer> second) {
        Map<Attribute, Integer> bounds = new HashMap<>(first);
        bounds.keySet().retainAll(second.keySet());
        bounds.replaceAll((column, bound) -> Math.max(bound, second.getOrDefault(column, bound)));
        return bounds;
    }
}
