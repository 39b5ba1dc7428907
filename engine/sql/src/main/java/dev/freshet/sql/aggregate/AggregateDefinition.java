package dev.freshet.sql.aggregate;

import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.function.FunctionDescription;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How an aggregate function is resolved, and what the manual says of it.
 *
 * @param names the name in lower case, and then any other names
 * @param example a call over the manual's sample table, which a test runs
 * @param result the example's value cast to a string
 */
record AggregateDefinition(
        List<String> names,
        String parameters,
        String description,
        String example,
        String result,
        Function<Arguments, AggregateCall> resolver) {

    /** The functions of one section of the manual. */
    record Family(String title, List<AggregateDefinition> definitions) {
        Family(String title, AggregateDefinition... definitions) {
            this(title, List.of(definitions));
        }
    }

    static AggregateDefinition define(String name, String parameters, Function<Arguments, AggregateCall> resolver) {
        return new AggregateDefinition(List.of(name), parameters, "", "", "", resolver);
    }

    AggregateDefinition also(String... aliases) {
        List<String> all = Stream.concat(names.stream(), Stream.of(aliases)).toList();
        return new AggregateDefinition(all, parameters, description, example, result, resolver);
    }

    AggregateDefinition describe(String text) {
        return new AggregateDefinition(names, parameters, text, example, result, resolver);
    }

    AggregateDefinition example(String call, String value) {
        return new AggregateDefinition(names, parameters, description, call, value, resolver);
    }

    FunctionDescription describedIn(Family family) {
        return new FunctionDescription(
                names,
                FunctionDescription.Kind.AGGREGATE,
                family.title(),
                List.of(parameters),
                description,
                example,
                result);
    }

    static AggregateCall call(AggregateFunction function, Expression... arguments) {
        return new AggregateCall(function, List.of(arguments), null);
    }

    static AggregateCall over(Expression argument, Function<DataType, AggregateFunction> forType) {
        return call(forType.apply(argument.type()), argument);
    }
}
