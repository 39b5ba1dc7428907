package dev.freshet.sql.function.operator;

import dev.freshet.api.column.LongValues;
import dev.freshet.api.type.CalendarInterval;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.Decimals;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;

/** Scales intervals by numbers, rounding half up to a month or a microsecond, and adds calendar intervals. */
final class IntervalArithmetic {
    private IntervalArithmetic() {}

    static CalendarInterval sum(CalendarInterval left, CalendarInterval right, int sign) {
        return new CalendarInterval(
                Math.toIntExact(left.months() + (long) sign * right.months()),
                Math.toIntExact(left.days() + (long) sign * right.days()),
                Math.addExact(left.microseconds(), Math.multiplyExact(right.microseconds(), sign)));
    }

    static Expression multiply(CallSite call, OperandPair pair) {
        boolean isSwapped = !Types.isInterval(pair.left().type());
        Expression interval = isSwapped ? pair.right() : pair.left();
        Expression factor = call.asNumber(isSwapped ? pair.left() : pair.right());
        return call.returning(widest(interval.type()), interval, factor)
                .kernel(scaling(interval.type(), false, call.wraps()));
    }

    static Expression divide(CallSite call, Expression interval, Expression divisor) {
        return call.returning(widest(interval.type()), interval, call.asNumber(divisor))
                .kernel(NumberLoops.nonZero(
                        Types.isAnsiInterval(interval.type()) ? call : call.lenient(),
                        ExpressionError.INTERVAL_DIVIDED_BY_ZERO,
                        scaling(interval.type(), true, call.wraps())));
    }

    private static DataType widest(DataType interval) {
        if (interval instanceof YearMonthIntervalType) {
            return YearMonthIntervalType.YEAR_TO_MONTH;
        }
        return interval instanceof DayTimeIntervalType ? DayTimeIntervalType.DAY_TO_SECOND : interval;
    }

    private static Kernel scaling(DataType type, boolean divides, boolean saturates) {
        return Kernels.ofValues(values -> {
            Object interval = Objects.requireNonNull(values[0]);
            Number number = (Number) Objects.requireNonNull(values[1]);
            if (interval instanceof CalendarInterval calendar) {
                return scale(calendar, number.doubleValue(), divides, saturates);
            }
            long scaled = scale(LongValues.fromPlain(type, interval), number, divides);
            return LongValues.toPlain(type, Types.checkRange(scaled, Types.maximum(type)));
        });
    }

    private static long scale(long amount, Number number, boolean divides) {
        if (number instanceof Double || number instanceof Float) {
            return round(scale((double) amount, number.doubleValue(), divides));
        }
        BigDecimal exact = BigDecimal.valueOf(amount);
        return (divides
                        ? exact.divide(Decimals.of(number), 0, RoundingMode.HALF_UP)
                        : exact.multiply(Decimals.of(number)).setScale(0, RoundingMode.HALF_UP))
                .longValueExact();
    }

    /** A fraction of a month is dropped, and a fraction of a day becomes microseconds. */
    private static CalendarInterval scale(
            CalendarInterval interval, double number, boolean divides, boolean saturates) {
        double days = scale((double) interval.days(), number, divides);
        int wholeDays = whole(days, saturates);
        return new CalendarInterval(
                whole(scale((double) interval.months(), number, divides), saturates),
                wholeDays,
                Math.round(scale((double) interval.microseconds(), number, divides)
                        + Micros.PER_DAY * (days - wholeDays)));
    }

    private static int whole(double amount, boolean saturates) {
        return saturates ? (int) amount : Math.toIntExact((long) amount);
    }

    private static double scale(double amount, double number, boolean divides) {
        return divides ? amount / number : amount * number;
    }

    private static long round(double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("not finite");
        }
        return new BigDecimal(value).setScale(0, RoundingMode.HALF_UP).longValueExact();
    }
}
