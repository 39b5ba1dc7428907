package dev.freshet.sql.aggregate;

import static dev.freshet.sql.aggregate.AggregateDefinition.call;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Resolves the calls that order their own values. */
final class WithinGroup {
    private WithinGroup() {}

    static AggregateCall resolve(Arguments given, List<Sort.Key> order, boolean distinct) {
        String name = given.function();
        if (name.equals("listagg") || name.equals("string_agg")) {
            return joined(given, order, distinct);
        }
        if (!Set.of("percentile_cont", "percentile_disc", "mode").contains(name)) {
            throw new FreshetException(
                    AggregateError.UNSUPPORTED_SYNTAX,
                    "`" + name
                            + "` takes no WITHIN GROUP. Only percentile_cont, percentile_disc, mode and listagg do.");
        }
        if (distinct) {
            throw new FreshetException(
                    AggregateError.ORDERED_DISTINCT, "`" + name + "` takes no DISTINCT beside WITHIN GROUP.");
        }
        boolean isMode = name.equals("mode");
        if (order.size() > 1 || (isMode && !given.all().isEmpty())) {
            throw new FreshetException(
                    AggregateError.ORDERING_COUNT,
                    "`" + name + "` takes its values from one expression: write " + name + (isMode ? "()" : "(0.5)")
                            + " WITHIN GROUP (ORDER BY x).");
        }
        Sort.Key key = order.get(0);
        return isMode
                ? call(new Mode(key.expression().type(), !key.ascending()), key.expression())
                : PercentileFunctions.ordered(given, key);
    }

    /** The refusal of a function that needs the clause and lacks it. */
    static FreshetException missing(Arguments given) {
        return new FreshetException(
                AggregateError.WITHIN_GROUP_MISSING,
                "`" + given.function() + "` needs the values after it: add WITHIN GROUP (ORDER BY x).");
    }

    private static AggregateCall joined(Arguments given, List<Sort.Key> order, boolean distinct) {
        AggregateCall plain = ValueFunctions.concatenation(given);
        Expression value = plain.arguments().get(0);
        if (distinct
                && !order.stream()
                        .map(Sort.Key::expression)
                        .allMatch(key ->
                                key.equals(value) || key.equals(given.all().get(0)))) {
            throw new FreshetException(
                    AggregateError.ORDER_DIFFERS_FROM_DISTINCT,
                    "With DISTINCT, `" + given.function() + "` can be ordered only by the value that it joins.");
        }
        List<Expression> arguments = new ArrayList<>(List.of(value));
        order.forEach(key -> arguments.add(key.expression()));
        List<Ordered.Key> keys = order.stream()
                .map(key -> new Ordered.Key(key.expression().type(), key.ascending(), key.nullsFirst()))
                .toList();
        return new AggregateCall(new Ordered(plain.function(), value.type(), keys), arguments, null);
    }
}
