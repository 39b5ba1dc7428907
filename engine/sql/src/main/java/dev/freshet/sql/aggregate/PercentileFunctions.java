package dev.freshet.sql.aggregate;

import static dev.freshet.sql.aggregate.AggregateDefinition.define;
import static dev.freshet.sql.aggregate.AggregateDefinition.over;

import dev.freshet.api.type.ArrayType;
import dev.freshet.sql.aggregate.AggregateDefinition.Family;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Sort;
import java.util.ArrayList;
import java.util.List;

/** The functions that find a value by its rank. */
final class PercentileFunctions {
    static final Family FAMILY = new Family(
            "Percentiles",
            define("percentile_approx", "x, percentage[, accuracy]", PercentileFunctions::approximate)
                    .also("approx_percentile")
                    .describe(
                            "The number, date, timestamp or interval at a percentage from 0 to 1, in bounded memory. An array of percentages gives an array.")
                    .example("percentile_approx(x, array(0.5, 0.9))", "[2, 7]"),
            define("percentile", "x, percentage[, frequency]", PercentileFunctions::exact)
                    .describe(
                            "The exact percentile, or an array of them, interpolated as a `double` or an interval. A row counts `frequency` times.")
                    .example("percentile(x, 0.75)", "3.25"),
            define(
                            "median",
                            "x",
                            given -> over(
                                    ranked(given.expect(1, 1)),
                                    type -> new Percentile("median", type, Percentages.MEDIAN)))
                    .describe("`percentile(x, 0.5)`.")
                    .example("median(y)", "5.0"),
            define("percentile_cont", "percentage", PercentileFunctions::unordered)
                    .describe(
                            "`percentile` of the values that `WITHIN GROUP (ORDER BY x [DESC])` names, counted in that order.")
                    .example("percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC)", "3.25"),
            define("percentile_disc", "percentage", PercentileFunctions::unordered)
                    .describe(
                            "As `percentile_cont`, but the first value that reaches the percentage, with no interpolation.")
                    .example("percentile_disc(0.75) WITHIN GROUP (ORDER BY x)", "2.0"));

    private PercentileFunctions() {}

    private static AggregateCall approximate(Arguments given) {
        Expression written = given.expect(2, 3).all().get(0);
        boolean isTime = Types.isDatetime(written.type()) || Types.isAnsiInterval(written.type());
        Expression value = isTime ? written : given.number(0);
        Percentages percentages = percentages(given);
        ApproximatePercentile function = new ApproximatePercentile(value.type(), percentages, accuracy(given));
        List<Expression> arguments = new ArrayList<>(given.all());
        arguments.set(0, isTime ? value : given.real(0));
        return new AggregateCall(function, arguments, null);
    }

    private static long accuracy(Arguments given) {
        if (!given.has(2)) {
            return ApproximatePercentile.DEFAULT_ACCURACY;
        }
        long accuracy = ((Number) given.constantValue(2, given.integer(2))).longValue();
        if (accuracy < 1 || accuracy > Integer.MAX_VALUE) {
            throw given.refusal(
                    AggregateError.VALUE_OUT_OF_RANGE,
                    2,
                    "must be from 1 to " + Integer.MAX_VALUE + ", but is " + accuracy);
        }
        return accuracy;
    }

    private static AggregateCall exact(Arguments given) {
        Expression value = ranked(given.expect(2, 3));
        Percentile function = new Percentile("percentile", value.type(), percentages(given));
        List<Expression> arguments = new ArrayList<>(List.of(value, given.all().get(1)));
        if (given.has(2)) {
            arguments.add(given.integer(2));
        }
        return new AggregateCall(function, arguments, null);
    }

    /** {@code percentile_cont} or {@code percentile_disc} of the values of a key. */
    static AggregateCall ordered(Arguments written, Sort.Key key) {
        String name = written.function();
        Expression percentage = written.expect(1, 1).all().get(0);
        Arguments given = new Arguments(name, List.of(key.expression(), percentage), written.conf());
        Expression value = ranked(given);
        Percentile function = new Percentile(
                name, value.type(), percentages(given), name.equals("percentile_disc"), !key.ascending());
        return new AggregateCall(function, List.of(value, percentage), null);
    }

    private static AggregateCall unordered(Arguments given) {
        throw WithinGroup.missing(given.expect(1, 1));
    }

    private static Expression ranked(Arguments given) {
        Expression value = given.all().get(0);
        if (Types.isDatetime(value.type())) {
            throw given.refusal(
                    AggregateError.UNSUPPORTED_TIME,
                    0,
                    "cannot be a date or a timestamp. Use percentile_approx, which takes them");
        }
        return Types.isAnsiInterval(value.type()) ? value : given.real(0);
    }

    private static Percentages percentages(Arguments given) {
        boolean isArray = given.all().get(1).type() instanceof ArrayType;
        List<?> values = isArray ? (List<?>) given.constantValue(1, given.reals(1)) : List.of(given.constantNumber(1));
        List<Double> fractions = new ArrayList<>();
        for (Object value : values) {
            if (!(value instanceof Double fraction)) {
                throw given.refusal(AggregateError.UNEXPECTED_INPUT_TYPE, 1, "must hold no null");
            }
            if (!(fraction >= 0 && fraction <= 1)) {
                throw given.refusal(AggregateError.VALUE_OUT_OF_RANGE, 1, "must be from 0 to 1, but is " + fraction);
            }
            fractions.add(fraction);
        }
        return new Percentages(List.copyOf(fractions), isArray);
    }
}
