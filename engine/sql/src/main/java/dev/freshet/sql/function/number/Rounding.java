package dev.freshet.sql.function.number;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.DOUBLE;
import static dev.freshet.api.type.SimpleType.INT;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.sql.cast.Decimals;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallBuilder;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Period;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions that round a number, or take its sign or size. */
public final class Rounding {
    /** No value of any type has a digit further than this from its point. */
    private static final int MAX_PLACES = 400;

    /** Below this, scaling a double is off by less than the gap between {@link #CLEAR_OF_A_TIE} and a half. */
    private static final double MAX_SCALED = 0x1p40;

    private static final double CLEAR_OF_A_TIE = 0.499;

    private Rounding() {}

    @SqlFunction(
            name = "round",
            description =
                    "Rounds half away from zero to some decimals, by default none. Negative ones round to tens, hundreds and so on.",
            example = "round(1234.567, 2)",
            result = "1234.57")
    static Expression round(CallSite call, Expression value, Expression decimals) {
        return toDecimals(call, call.asNumber(value), decimals, RoundingMode.HALF_UP);
    }

    static Expression round(CallSite call, Expression value) {
        return round(call, value, Literal.of(0));
    }

    @SqlFunction(
            name = "bround",
            description = "As `round`, but a half goes to the even neighbour.",
            example = "bround(2.5)",
            result = "2")
    static Expression roundHalfEven(CallSite call, Expression value, Expression decimals) {
        return toDecimals(call, call.asNumber(value), decimals, RoundingMode.HALF_EVEN);
    }

    static Expression roundHalfEven(CallSite call, Expression value) {
        return roundHalfEven(call, value, Literal.of(0));
    }

    @SqlFunction(
            name = {"ceil", "ceiling"},
            description = "Rounds up, to a whole number or to some decimals.",
            example = "ceil(-1.5)",
            result = "-1")
    static Expression ceiling(CallSite call, Expression value) {
        return toWhole(call, value, RoundingMode.CEILING);
    }

    static Expression ceiling(CallSite call, Expression value, Expression decimals) {
        return toDecimals(call, asDecimal(call, value), known(call, decimals), RoundingMode.CEILING);
    }

    @SqlFunction(
            name = "floor",
            description = "Rounds down, to a whole number or to some decimals.",
            example = "floor(-1.5)",
            result = "-2")
    static Expression floor(CallSite call, Expression value) {
        return toWhole(call, value, RoundingMode.FLOOR);
    }

    static Expression floor(CallSite call, Expression value, Expression decimals) {
        return toDecimals(call, asDecimal(call, value), known(call, decimals), RoundingMode.FLOOR);
    }

    private static Expression known(CallSite call, Expression decimals) {
        if (!Constants.isConstant(decimals) || Constants.evaluate(decimals) == null) {
            throw ExpressionError.NON_FOLDABLE_ARGUMENT.exception(
                    "`" + call.name() + "` needs a constant number of decimals, not " + decimals.sql() + ".");
        }
        return decimals;
    }

    private static Expression asDecimal(CallSite call, Expression value) {
        return call.as(Types.isNumeric(value.type()) ? Decimals.typeOf(value.type()) : new DecimalType(38, 18), value);
    }

    private static Expression toWhole(CallSite call, Expression value, RoundingMode mode) {
        Notation notation = Notation.of(
                (call.name().equals("ceiling") ? call.name() : call.name().toUpperCase(Locale.ROOT)) + "(%s)");
        if (value.type() instanceof DecimalType decimal) {
            DataType type = decimal.scale() == 0 ? decimal : roundedType(decimal, 0);
            return call.returning(type, value).written(notation).lift((BigDecimal number) -> number.setScale(0, mode));
        }
        if (Types.isIntegral(value.type())) {
            return call.returning(BIGINT, value).written(notation).kernel(Kernels::relabel);
        }
        boolean fails = call.isAnsi();
        return call.returning(BIGINT, call.as(DOUBLE, value)).written(notation).kernel(in -> {
            double[] numbers = in.doubles(0);
            long[] out = new long[in.size()];
            for (int row = 0; row < out.length; row++) {
                if (fails && (numbers[row] >= 0x1p63 || numbers[row] < -0x1p63) && !in.isNull(row)) {
                    throw new ArithmeticException("overflow");
                }
                out[row] = (long) (mode == RoundingMode.FLOOR ? Math.floor(numbers[row]) : Math.ceil(numbers[row]));
            }
            return in.result(out);
        });
    }

    private static Expression toDecimals(CallSite call, Expression value, Expression decimals, RoundingMode mode) {
        int asked = (Integer) Objects.requireNonNullElse(call.constant(INT, decimals), 0);
        int places = Math.max(-MAX_PLACES, Math.min(asked, MAX_PLACES));
        DataType type = value.type() instanceof DecimalType decimal ? roundedType(decimal, places) : value.type();
        CallBuilder result = call.returning(type, value, call.as(INT, decimals));
        if (type == DOUBLE) {
            return result.kernel(Kernels.ofDouble(number -> roundDouble(number, places, mode)));
        }
        boolean wraps = call.wraps();
        return result.lift((Number number) -> {
            if (!Double.isFinite(number.doubleValue())) {
                return number;
            }
            BigDecimal rounded = roundExactly(Decimals.of(number), places, mode);
            if (type instanceof DecimalType decimal) {
                return Decimals.fit(rounded, decimal);
            }
            if (Types.isIntegral(type)) {
                long maximum = Types.maximum(type);
                return wraps
                        ? Types.wrap(rounded.longValue(), maximum)
                        : Types.checkRange(rounded.longValueExact(), maximum);
            }
            return rounded.floatValue();
        });
    }

    private static BigDecimal roundExactly(BigDecimal value, int places, RoundingMode mode) {
        return places >= value.scale() ? value : value.setScale(places, mode);
    }

    /** Rounds the digits that a double prints to the nearest. Only a value close to a tie needs those digits. */
    private static double roundDouble(double value, int places, RoundingMode ties) {
        if (places >= 0 && places <= DecimalType.MAX_COMPACT_PRECISION) {
            double unit = (double) Decimals.powerOfTen(places);
            double scaled = value * unit;
            double nearest = Math.rint(scaled);
            if (Math.abs(scaled) < MAX_SCALED && Math.abs(scaled - nearest) < CLEAR_OF_A_TIE) {
                return nearest / unit + 0.0;
            }
        }
        return Double.isFinite(value)
                ? roundExactly(BigDecimal.valueOf(value), places, ties).doubleValue()
                : value;
    }

    /** Rounding may carry into one more digit before the point. */
    private static DecimalType roundedType(DecimalType type, int places) {
        int integerDigits = Math.max(Decimals.integerDigits(type), -places) + 1;
        int scale = Math.max(0, Math.min(type.scale(), places));
        return new DecimalType(Math.min(integerDigits + scale, DecimalType.MAX_PRECISION), scale);
    }

    @SqlFunction(
            name = "rint",
            description = "The nearest whole double; of two, the even one.",
            example = "rint(2.5)",
            result = "2.0")
    static double nearestWhole(double value) {
        return Math.rint(value);
    }

    @SqlFunction(
            name = "abs",
            description = "A number or an interval without its sign.",
            example = "abs(-3)",
            result = "3")
    static Expression absolute(CallSite call, Expression value) {
        Expression operand = call.asOneOf(type -> Types.isNumeric(type) || Types.isAnsiInterval(type), DOUBLE, value);
        CallBuilder result = call.returning(operand.type(), operand);
        if (operand.type() instanceof DecimalType decimal && !decimal.isCompact()) {
            return result.lift((BigDecimal number) -> number.abs());
        }
        long maximum = Types.maximum(operand.type());
        if (call.wraps() && Types.isIntegral(operand.type())) {
            return result.kernel(Kernels.ofLong(number -> Types.wrap(Math.abs(number), maximum)));
        }
        return result.kernel(
                Types.isFloating(operand.type())
                        ? Kernels.ofDouble(Math::abs)
                        : Kernels.ofLong(number -> Types.checkRange(Math.absExact(number), maximum)));
    }

    @SqlFunction(
            name = {"sign", "signum"},
            description = "-1.0, 0.0 or 1.0, as the value is negative, zero or positive.",
            example = "sign(-4)",
            result = "-1.0")
    static double sign(double value) {
        return Math.signum(value);
    }

    static double sign(Duration value) {
        return Integer.signum(value.compareTo(Duration.ZERO));
    }

    static double sign(Period value) {
        return Long.signum(value.toTotalMonths());
    }

    @SqlFunction(
            name = "width_bucket",
            description =
                    "The number of the value's bucket, among equal ones between two bounds: 0 before the first, and one more than their count after the last.",
            example = "width_bucket(5.3, 0, 10, 5)",
            result = "3")
    static @Nullable Long bucket(double value, double start, double end, long buckets) {
        if (buckets <= 0
                || buckets == Long.MAX_VALUE
                || Double.isNaN(value)
                || start == end
                || !Double.isFinite(start)
                || !Double.isFinite(end)) {
            return null;
        }
        double direction = Math.signum(end - start);
        if (direction * value < direction * start) {
            return 0L;
        }
        return 1
                + (direction * value >= direction * end
                        ? buckets
                        : (long) ((double) buckets * (value - start) / (end - start)));
    }

    static @Nullable Long bucket(Period value, Period start, Period end, long buckets) {
        return bucket(
                (double) value.toTotalMonths(), (double) start.toTotalMonths(), (double) end.toTotalMonths(), buckets);
    }

    static @Nullable Long bucket(Duration value, Duration start, Duration end, long buckets) {
        return bucket((double) Micros.of(value), (double) Micros.of(start), (double) Micros.of(end), buckets);
    }
}
