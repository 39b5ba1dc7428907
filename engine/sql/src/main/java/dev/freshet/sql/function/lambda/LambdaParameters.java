package dev.freshet.sql.function.lambda;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import java.util.List;
import java.util.Map;

/** What each higher-order function passes to its lambdas. The analyzer must know before it can resolve their bodies. */
public final class LambdaParameters {
    /** For each function, how many arguments come before its lambdas. */
    private static final Map<String, Integer> VALUES = Map.ofEntries(
            Map.entry("transform", 1),
            Map.entry("filter", 1),
            Map.entry("exists", 1),
            Map.entry("forall", 1),
            Map.entry("array_sort", 1),
            Map.entry("map_filter", 1),
            Map.entry("transform_keys", 1),
            Map.entry("transform_values", 1),
            Map.entry("aggregate", 2),
            Map.entry("reduce", 2),
            Map.entry("zip_with", 2),
            Map.entry("map_zip_with", 2));

    private LambdaParameters() {}

    public static boolean isHigherOrder(String function) {
        return VALUES.containsKey(function);
    }

    /** Whether the argument at this index, from 0, is a lambda. */
    public static boolean isLambda(String function, int index) {
        return index >= VALUES.getOrDefault(function, Integer.MAX_VALUE);
    }

    /**
     * The types of the parameters of the lambda that follows the arguments {@code before}.
     *
     * @param declared how many parameters it has, which decides whether it receives an index
     */
    public static List<DataType> of(CallSite call, List<Expression> before, int declared) {
        Expression first = before.get(0);
        for (Expression collection : before.subList(0, call.name().endsWith("zip_with") ? 2 : 1)) {
            if (collection.type() == SimpleType.VOID) {
                throw call.unexpected(collection, "an array or a map of a known type");
            }
        }
        return switch (call.name()) {
            case "transform", "filter" ->
                declared == 2 ? List.of(element(call, first), SimpleType.INT) : List.of(element(call, first));
            case "exists", "forall" -> List.of(element(call, first));
            case "array_sort" -> List.of(element(call, first), element(call, first));
            case "zip_with" -> List.of(element(call, first), element(call, before.get(1)));
            case "aggregate", "reduce" ->
                before.size() == 2
                        ? List.of(before.get(1).type(), element(call, first))
                        : List.of(before.get(1).type());
            case "map_zip_with" ->
                List.of(
                        commonKey(call, first, before.get(1)),
                        call.mapType(first).value(),
                        call.mapType(before.get(1)).value());
            default -> List.of(call.mapType(first).key(), call.mapType(first).value());
        };
    }

    private static DataType element(CallSite call, Expression array) {
        return call.arrayType(array).element();
    }

    static DataType commonKey(CallSite call, Expression left, Expression right) {
        List<DataType> keys =
                List.of(call.mapType(left).key(), call.mapType(right).key());
        // A string that is read as a number could become a NULL key. A number that is written as a string cannot.
        return (call.isAnsi()
                        ? Coercion.commonTypeKeepingStrings(keys, call.conf())
                        : Coercion.commonType(keys, call.conf()))
                .orElseThrow(() -> call.mismatch(ExpressionError.MAP_ZIP_WITH_DIFF_TYPES, keys));
    }

    /** The lambda, which must give a boolean or a bare NULL, as one that gives a boolean. */
    static Expression condition(CallSite call, Expression lambda) {
        if (lambda.type() != SimpleType.BOOLEAN && lambda.type() != SimpleType.VOID) {
            throw call.unexpected(lambda, "a lambda that gives a boolean");
        }
        return lambda.withChildren(call.cast(SimpleType.BOOLEAN, lambda.children()));
    }
}
