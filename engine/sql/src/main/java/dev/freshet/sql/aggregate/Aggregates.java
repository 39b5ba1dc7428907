package dev.freshet.sql.aggregate;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.AggregateDefinition.Family;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.FunctionDescription;
import dev.freshet.sql.plan.Sort;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an aggregate function by its name and its arguments' types. */
public final class Aggregates {
    static final List<Family> FAMILIES = List.of(
            TotalFunctions.FAMILY,
            ValueFunctions.FAMILY,
            PercentileFunctions.FAMILY,
            StatisticalFunctions.SPREAD,
            StatisticalFunctions.DEPENDENCE);

    private static final Map<String, AggregateDefinition> BY_NAME = new TreeMap<>();

    static {
        for (Family family : FAMILIES) {
            family.definitions()
                    .forEach(definition -> definition.names().forEach(name -> BY_NAME.put(name, definition)));
        }
    }

    private Aggregates() {}

    public static boolean contains(String name) {
        return BY_NAME.containsKey(name.toLowerCase(Locale.ROOT));
    }

    public static Set<String> names() {
        return Collections.unmodifiableSet(BY_NAME.keySet());
    }

    public static List<FunctionDescription> descriptions() {
        return FAMILIES.stream()
                .flatMap(family -> family.definitions().stream().map(function -> function.describedIn(family)))
                .toList();
    }

    /** Checks and coerces the arguments of a function that {@link #contains} knows. {@code count(*)} has none. */
    public static AggregateCall resolve(
            String name, List<Expression> arguments, @Nullable Expression filter, Conf conf) {
        String function = name.toLowerCase(Locale.ROOT);
        AggregateCall call = Objects.requireNonNull(BY_NAME.get(function), name)
                .resolver()
                .apply(new Arguments(function, arguments, conf));
        return new AggregateCall(call.function(), call.arguments(), filter);
    }

    /** As {@link #resolve}, for a call with WITHIN GROUP. It checks that DISTINCT may apply, and does not apply it. */
    public static AggregateCall withinGroup(
            String name, List<Expression> arguments, List<Sort.Key> order, boolean distinct, Conf conf) {
        return WithinGroup.resolve(new Arguments(name, arguments, conf), order, distinct);
    }

    /** The same call over the distinct rows of its arguments, exactly. Its filter applies first. */
    public static AggregateCall distinct(AggregateCall call) {
        AggregateFunction function = call.function();
        if (function instanceof Extreme || function instanceof ApproximateCount) {
            return call;
        }
        List<Expression> arguments = call.arguments().isEmpty() ? List.of(Literal.of(1)) : call.arguments();
        List<DataType> types = arguments.stream().map(Expression::type).toList();
        return new AggregateCall(new Distinct(function, types), arguments, call.filter());
    }

    /** Whether a function gathers its values in an array, and so takes IGNORE NULLS and RESPECT NULLS. */
    public static boolean collects(String name) {
        return Set.of("collect_list", "array_agg", "collect_set").contains(name);
    }

    /** A call of a function that {@link #collects}, with the nulls too. */
    public static AggregateCall keepingNulls(AggregateCall call) {
        Collect collect = (Collect) call.function();
        return new AggregateCall(
                new Collect(collect.element(), collect.unique(), true), call.arguments(), call.filter());
    }

    /** The function's name in the name of a column without an alias. */
    public static String shownName(String name) {
        return name.equals("array_agg") ? "collect_list" : name;
    }

    /** The arguments in the name of a column without an alias. Spark leaves some out, and adds some defaults. */
    public static List<Expression> shownArguments(String name, List<Expression> written) {
        return switch (name) {
            case "first", "first_value", "last", "last_value", "any_value", "approx_count_distinct", "mode" ->
                written.subList(0, Math.min(1, written.size()));
            case "percentile_approx", "approx_percentile" ->
                padded(written, 3, Literal.of(ApproximatePercentile.DEFAULT_ACCURACY));
            case "percentile" -> padded(written, 3, Literal.of(1));
            case "listagg", "string_agg" -> padded(written, 2, new Literal(null, SimpleType.VOID));
            default -> written;
        };
    }

    private static List<Expression> padded(List<Expression> written, int size, Expression last) {
        return Stream.concat(written.stream(), Stream.of(last)).limit(size).toList();
    }
}
