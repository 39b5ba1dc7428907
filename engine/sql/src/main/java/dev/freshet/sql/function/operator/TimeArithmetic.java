package dev.freshet.sql.function.operator;

import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.INTERVAL;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;
import static dev.freshet.api.type.SimpleType.VOID;

import dev.freshet.api.column.LongValues;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.CalendarInterval;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallBuilder;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.datetime.Calendars;
import dev.freshet.sql.kernel.Kernels;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Addition and subtraction that involve a date or a timestamp. */
final class TimeArithmetic {
    private static final DayTimeIntervalType DAYS = new DayTimeIntervalType(IntervalField.DAY, IntervalField.DAY);

    private TimeArithmetic() {}

    /** The sum, or with a sign of -1 the difference; empty if it is not of this kind. */
    static Optional<Expression> sum(CallSite call, OperandPair pair, int sign) {
        Expression left = pair.left();
        Expression right = pair.right();
        if (pair.either(Types::isInterval)) {
            boolean isSwapped = sign > 0 && Types.isInterval(left.type());
            Expression moved = isSwapped ? right : left;
            Expression interval = isSwapped ? left : right;
            boolean isAmongIntervals = pair.both(type -> Types.isInterval(type) || type == VOID);
            return isAmongIntervals || !Types.isInterval(interval.type())
                    ? Optional.empty()
                    : Optional.of(move(call, moved, interval, sign));
        }
        if (sign < 0
                && !call.isAnsi()
                && pair.either(Types::isDatetime)
                && pair.either(STRING::equals)
                && right.type() != DATE) {
            throw call.unexpected(left.type() == STRING ? left : right, "a date or a timestamp");
        }
        if (sign < 0 && pair.either(Types::isTimestamp)) {
            return Optional.of(subtractTimestamps(call, left, right));
        }
        if (sign > 0 && pair.either(VOID::equals) && pair.either(Types::isDatetime)) {
            Expression unknown = new Literal(null, DayTimeIntervalType.DAY_TO_SECOND);
            return Optional.of(move(call, left.type() == VOID ? right : left, unknown, sign));
        }
        if (sign < 0
                && (right.type() == DATE
                        || (left.type() == DATE && (right.type() == STRING || right.type() == VOID)))) {
            return Optional.of(call.returning(DAYS, call.as(DATE, left), call.as(DATE, right))
                    .written(Notation.INFIX)
                    .kernel(Kernels.ofLongs((a, b) -> Math.multiplyExact(a - b, Micros.PER_DAY))));
        }
        if (pair.either(DATE::equals) && !(sign > 0 && pair.either(STRING::equals))) {
            boolean isSwapped = left.type() != DATE;
            String function = sign > 0 ? "date_add" : "date_sub";
            return Optional.of(call.resolve(function, isSwapped ? right : left, isSwapped ? left : right));
        }
        return Optional.empty();
    }

    private static Expression subtractTimestamps(CallSite call, Expression left, Expression right) {
        DataType type = Types.isTimestamp(left.type()) ? left.type() : right.type();
        Zone zone = Calendars.zoneOf(type, call.zone());
        return call.returning(DayTimeIntervalType.DAY_TO_SECOND, call.as(type, left), call.as(type, right))
                .kernel(Kernels.ofLongs((a, b) -> Math.subtractExact(zone.toLocal(a), zone.toLocal(b))));
    }

    private static Expression move(CallSite call, Expression start, Expression interval, int sign) {
        boolean isMonths = interval.type() instanceof YearMonthIntervalType;
        if (start.type() == DATE && (isMonths || interval.type().equals(DAYS) || interval.type() == INTERVAL)) {
            return moveDate(call, start, interval, sign);
        }
        if (isMonths && !Types.isTimestamp(start.type())) {
            throw call.mismatch(ExpressionError.BINARY_OP_DIFF_TYPES, List.of(start.type(), interval.type()));
        }
        Expression timestamp = call.asOneOf(Types::isTimestamp, TIMESTAMP, start);
        Zone zone = Calendars.zoneOf(timestamp.type(), call.zone());
        CallBuilder result = begin(call, timestamp, interval);
        Expression moved;
        if (interval.type() == INTERVAL) {
            moved = result.lift((Object time, CalendarInterval span) -> {
                long micros = LongValues.fromPlain(timestamp.type(), time);
                micros = Calendars.plusMonths(micros, (long) sign * span.months(), zone);
                micros = Calendars.plusDays(micros, (long) sign * span.days(), zone);
                return LongValues.toPlain(timestamp.type(), Math.addExact(micros, sign * span.microseconds()));
            });
        } else if (isMonths) {
            moved = result.kernel(
                    Kernels.ofLongs((time, months) -> Calendars.plusMonths(time, signed(sign, months), zone)));
        } else {
            moved = result.kernel(Kernels.ofLongs((time, micros) -> Calendars.plusDayTime(time, sign * micros, zone)));
        }
        return start.type() == STRING ? call.cast(STRING, moved) : moved;
    }

    private static Expression moveDate(CallSite call, Expression date, Expression interval, int sign) {
        CallBuilder result = begin(call, date, interval);
        if (interval.type() == INTERVAL) {
            return result.lift((LocalDate day, CalendarInterval span) -> {
                if (span.microseconds() != 0) {
                    throw ExpressionError.INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION.exception(
                            "A date cannot be moved by a part of a day. Cast it to a timestamp first.");
                }
                return Calendars.checked(
                        day.plusMonths((long) sign * span.months()).plusDays((long) sign * span.days()));
            });
        }
        return result.kernel(
                interval.type() instanceof YearMonthIntervalType
                        ? Kernels.ofLongs((day, months) -> Calendars.datePlusMonths(day, signed(sign, months)))
                        : Kernels.ofLongs((day, micros) -> Math.toIntExact(day + sign * (micros / Micros.PER_DAY))));
    }

    private static long signed(int sign, long months) {
        if (sign < 0 && months == Integer.MIN_VALUE) {
            throw ExpressionError.INTERVAL_ARITHMETIC_OVERFLOW.exception(
                    "The least interval of months has no opposite.");
        }
        return sign * months;
    }

    private static CallBuilder begin(CallSite call, Expression start, Expression interval) {
        CallBuilder result = call.returning(start.type(), start, interval);
        return call.nullOnError() ? result : result.written(Notation.of("%s " + call.name() + " %s"));
    }
}
