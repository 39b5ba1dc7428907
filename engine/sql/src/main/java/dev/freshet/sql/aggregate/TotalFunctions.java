package dev.freshet.sql.aggregate;

import static dev.freshet.sql.aggregate.AggregateDefinition.call;
import static dev.freshet.sql.aggregate.AggregateDefinition.define;
import static dev.freshet.sql.aggregate.AggregateDefinition.over;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.AggregateDefinition.Family;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.AggregateFunction;

/** The functions that count rows or combine all their values into one. */
final class TotalFunctions {
    static final Family FAMILY = new Family(
            "Counts and totals",
            define("count", "x, ...", given -> new AggregateCall(new Count(false), given.all(), null))
                    .describe("The rows in which no argument is null. `count(*)` counts all rows.")
                    .example("count(x)", "4"),
            define(
                            "count_if",
                            "condition",
                            given -> call(new Count(true), given.expect(1, 1).condition(0)))
                    .describe("The rows in which the condition is true.")
                    .example("count_if(x > 1)", "3"),
            define("approx_count_distinct", "x[, relativeSD]", TotalFunctions::approximateCount)
                    .describe(
                            "An estimate of `count(DISTINCT x)` in bounded memory. `relativeSD` is from 0.001 to 0.39, and 0.05 by default.")
                    .example("approx_count_distinct(k)", "2"),
            define("sum", "x", given -> over(given.expect(1, 1).additive(0), type -> sum(type, given.conf())))
                    .describe(
                            "A `bigint` for integers, a `double` for floats, 10 more digits for decimals, or the interval's type. Overflow is an error.")
                    .example("sum(x)", "12"),
            define("try_sum", "x", given -> over(given.expect(1, 1).additive(0), TotalFunctions::lenientSum))
                    .describe("As `sum`, but null if the total does not fit its type.")
                    .example("try_sum(4000000000000000000 + x)", "NULL"),
            define("avg", "x", given -> over(given.expect(1, 1).additive(0), type -> average(type, given.conf())))
                    .also("mean")
                    .describe("The mean: a `double`, a decimal with 4 more digits after the point, or an interval.")
                    .example("avg(x)", "3.0"),
            define("try_avg", "x", given -> over(given.expect(1, 1).additive(0), TotalFunctions::lenientAverage))
                    .describe("As `avg`, but null where that would overflow.")
                    .example("try_avg(x)", "3.0"),
            define("bool_and", "condition", given -> truth(given, "bool_and", false))
                    .also("every")
                    .describe("Whether all are true.")
                    .example("bool_and(x > 1)", "false"),
            define("bool_or", "condition", given -> truth(given, "bool_or", true))
                    .also("any", "some")
                    .describe("Whether any is true.")
                    .example("bool_or(x > 1)", "true"),
            bitwise(Bitwise.Operation.AND, "0"),
            bitwise(Bitwise.Operation.OR, "7"),
            bitwise(Bitwise.Operation.XOR, "6"));

    private TotalFunctions() {}

    private static AggregateCall approximateCount(Arguments given) {
        double deviation = given.expect(1, 2).has(1) ? given.constantNumber(1) : ApproximateCount.DEFAULT_DEVIATION;
        int precision = ApproximateCount.precisionFor(deviation);
        if (deviation < ApproximateCount.LEAST_DEVIATION || precision < ApproximateCount.LEAST_PRECISION) {
            throw given.refusal(AggregateError.FAILED_CALL, 1, "must be from 0.001 to 0.39, but is " + deviation);
        }
        return new AggregateCall(new ApproximateCount(precision), given.all(), null);
    }

    /** Outside ANSI mode, integers wrap around and decimals overflow to null. */
    private static AggregateFunction sum(DataType type, Conf conf) {
        return !conf.isAnsi() && type instanceof DecimalType
                ? lenientSum(type)
                : new Sum(type, !conf.isAnsi() && Types.isIntegral(type));
    }

    private static AggregateFunction average(DataType type, Conf conf) {
        return !conf.isAnsi() && type instanceof DecimalType ? lenientAverage(type) : new Average(type);
    }

    private static AggregateFunction lenientSum(DataType type) {
        return Types.isFloating(type) ? new Sum(type) : new LenientTotal(type, false);
    }

    private static AggregateFunction lenientAverage(DataType type) {
        Average average = new Average(type);
        return average.sumType() == SimpleType.DOUBLE ? average : new LenientTotal(type, true);
    }

    private static AggregateCall truth(Arguments given, String name, boolean any) {
        return over(given.expect(1, 1).condition(0), type -> new Extreme(name, type, any));
    }

    private static AggregateDefinition bitwise(Bitwise.Operation operation, String result) {
        return define(
                        operation.functionName(),
                        "x",
                        given -> over(given.expect(1, 1).integer(0), type -> new Bitwise(operation, type)))
                .describe("The bitwise " + operation + " of integers, in their type.")
                .example(operation.functionName() + "(x)", result);
    }
}
