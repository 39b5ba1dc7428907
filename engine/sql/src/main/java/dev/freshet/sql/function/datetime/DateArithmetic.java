package dev.freshet.sql.function.datetime;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;

import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Formula;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.Prepared;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Functions that move, truncate and compare dates and timestamps. */
public final class DateArithmetic {
    /** For the fraction of a month, every month counts as 31 days. */
    private static final double SECONDS_PER_MONTH = 31 * 86_400;

    private static final double EIGHT_DECIMALS = 1e8;

    private DateArithmetic() {}

    @SqlFunction(
            name = "window_time",
            description = "The last microsecond of a window. Over a window of the event time, it is an event time too.",
            example = "window_time(named_struct('start', timestamp_seconds(0), 'end', timestamp_seconds(60)))",
            result = "1970-01-01 00:00:59.999999")
    static Expression windowTime(CallSite call, Expression window) {
        if (!(window.type() instanceof StructType bounds
                && bounds.names().equals(List.of("start", "end"))
                && Types.isTimestamp(bounds.field(1).type()))) {
            throw call.unexpected(window, "the column that window or session_window gives");
        }
        Literal microsecond = new Literal(Micros.toDuration(1), DayTimeIntervalType.DAY_TO_SECOND);
        return Formula.of(
                call, List.of(window), given -> call.resolve("-", new FieldAccess(given.get(0), 1), microsecond));
    }

    @SqlFunction(
            name = {"date_add", "dateadd"},
            description = "The date some days later.",
            example = "date_add(DATE '2024-02-28', 2)",
            result = "2024-03-01")
    static Expression addDays(CallSite call, Expression date, Expression days) {
        return moveDate(call, date, days, 1);
    }

    @SqlFunction(
            name = "date_sub",
            description = "The date some days earlier.",
            example = "date_sub(DATE '2024-03-01', 1)",
            result = "2024-02-29")
    static Expression subtractDays(CallSite call, Expression date, Expression days) {
        return moveDate(call, date, days, -1);
    }

    private static Expression moveDate(CallSite call, Expression date, Expression days, int sign) {
        boolean isText = days.type() == STRING && !call.isAnsi() && !Constants.isConstant(days);
        if (isText || (Types.isNumeric(days.type()) && (days.type() == BIGINT || !Types.isIntegral(days.type())))) {
            throw call.unexpected(days, "a number of days as an int");
        }
        return call.returning(DATE, call.as(DATE, date), call.as(INT, days))
                .kernel(Kernels.ofLongs((day, count) -> Math.toIntExact(day + sign * count)));
    }

    @SqlFunction(
            name = {"datediff", "date_diff"},
            description = "The days from the start to the end.",
            example = "datediff(DATE '2025-01-01', DATE '2024-01-01')",
            result = "366")
    static Expression daysBetween(CallSite call, Expression end, Expression start) {
        return call.returning(INT, call.as(DATE, end), call.as(DATE, start))
                .kernel(Kernels.ofLongs((a, b) -> Math.toIntExact(a - b)));
    }

    @SqlFunction(
            name = "add_months",
            description = "The same day some months later, or that month's last day.",
            example = "add_months(DATE '2024-01-31', 1)",
            result = "2024-02-29")
    static LocalDate addMonths(LocalDate date, int months) {
        return Calendars.checked(date.plusMonths(months));
    }

    @SqlFunction(
            name = "last_day",
            description = "The last day of the date's month.",
            example = "last_day(DATE '2024-02-01')",
            result = "2024-02-29")
    static LocalDate lastDay(LocalDate date) {
        return date.with(TemporalAdjusters.lastDayOfMonth());
    }

    @SqlFunction(
            name = "next_day",
            description =
                    "The first later date on a day of the week, named in English or by its first two or three letters.",
            example = "next_day(DATE '2024-12-30', 'Fri')",
            result = "2025-01-03",
            nullOnErrorUnlessAnsi = true)
    static LocalDate nextDay(LocalDate date, String dayOfWeek) {
        String name = dayOfWeek.toUpperCase(Locale.ROOT);
        for (DayOfWeek day : DayOfWeek.values()) {
            if (day.name().equals(name)
                    || ((name.length() == 2 || name.length() == 3) && day.name().startsWith(name))) {
                return date.with(TemporalAdjusters.next(day));
            }
        }
        throw ExpressionError.ILLEGAL_DAY_OF_WEEK.exception(
                ExpressionError.quote(dayOfWeek) + " is not a day of the week, such as 'Monday'.");
    }

    @SqlFunction(
            name = "months_between",
            implied = "true",
            description =
                    "The months from the start to the end. Unless both are the same or the last day of their months, a day counts as 1/31; the result is rounded to 8 decimals by default.",
            example = "months_between(DATE '2024-03-31', DATE '2024-02-29')",
            result = "1.0")
    static double monthsBetween(ZoneId zone, Instant end, Instant start, boolean rounded) {
        LocalDate to = LocalDate.ofInstant(end, zone);
        LocalDate from = LocalDate.ofInstant(start, zone);
        long months = (to.getYear() - from.getYear()) * 12L + to.getMonthValue() - from.getMonthValue();
        int days = to.getDayOfMonth() - from.getDayOfMonth();
        if (days == 0 || (to.equals(lastDay(to)) && from.equals(lastDay(from)))) {
            return (double) months;
        }
        long seconds = Duration.ofDays(days).toSeconds() + secondOfDay(end, to, zone) - secondOfDay(start, from, zone);
        double exact = (double) months + (double) seconds / SECONDS_PER_MONTH;
        return rounded ? (double) Math.round(exact * EIGHT_DECIMALS) / EIGHT_DECIMALS : exact;
    }

    static double monthsBetween(ZoneId zone, Instant end, Instant start) {
        return monthsBetween(zone, end, start, true);
    }

    private static long secondOfDay(Instant instant, LocalDate date, ZoneId zone) {
        return Duration.between(date.atStartOfDay(zone).toInstant(), instant).toSeconds();
    }

    @SqlFunction(
            name = "trunc",
            description = "The first day of the date's WEEK, MONTH, QUARTER or YEAR. NULL for another unit.",
            example = "trunc(DATE '2024-08-15', 'quarter')",
            result = "2024-07-01")
    static Expression truncateDate(CallSite call, Expression date, Expression unit) {
        return call.returning(DATE, call.as(DATE, date), call.as(STRING, unit))
                .perThread((resolved, context) ->
                        byUnit(resolved, 1, found -> found.isLongerThanADay() ? found::truncateDate : null));
    }

    @SqlFunction(
            name = "date_trunc",
            description = "The start of the timestamp's unit, from MICROSECOND to YEAR. NULL for another unit.",
            example = "date_trunc('hour', TIMESTAMP '2025-01-01 10:59:00')",
            result = "2025-01-01 10:00:00")
    static Expression truncate(CallSite call, Expression unit, Expression timestamp) {
        Zone zone = Zone.of(call.zone());
        return call.returning(TIMESTAMP, call.as(STRING, unit), call.as(TIMESTAMP, timestamp))
                .perThread((resolved, context) -> byUnit(resolved, 0, found -> micros -> found.truncate(micros, zone)));
    }

    private interface Truncations {
        @Nullable
        LongUnaryOperator to(CalendarUnit unit);
    }

    /** Truncates the operand that is not the unit, and gives null where there is no such truncation. */
    private static Kernel byUnit(Call call, int unitIndex, Truncations truncations) {
        Prepared<Optional<LongUnaryOperator>> prepared =
                new Prepared<>(name -> CalendarUnit.named(name).map(truncations::to));
        String constant = call.arguments().get(unitIndex) instanceof Literal literal ? (String) literal.value() : null;
        return in -> {
            long[] values = in.longs(1 - unitIndex);
            LongBuilder out = (LongBuilder) in.newBuilder();
            for (int row = 0; row < in.size(); row++) {
                Optional<LongUnaryOperator> truncation = in.isNull(row)
                        ? Optional.empty()
                        : prepared.get(constant == null ? in.bytes(unitIndex).string(row) : constant);
                if (truncation.isPresent()) {
                    out.append(truncation.get().applyAsLong(values[row]));
                } else {
                    out.appendNull();
                }
            }
            return out.build();
        };
    }

    @SqlFunction(
            name = "timestampadd",
            description = "The timestamp some units later, from MICROSECOND to YEAR.",
            example = "timestampadd(MONTH, 1, TIMESTAMP '2025-01-31 10:00:00')",
            result = "2025-02-28 10:00:00")
    static Expression timestampAdd(CallSite call, Expression unit, Expression amount, Expression timestamp) {
        CalendarUnit step = unit(call, unit);
        Expression start = call.asOneOf(Types::isTimestamp, TIMESTAMP, timestamp);
        Zone zone = Calendars.zoneOf(start.type(), call.zone());
        return call.returning(start.type(), start, call.as(BIGINT, amount), unit)
                .written(Notation.of("timestampadd(%3$s, %2$s, %1$s)"))
                .kernel(Kernels.ofLongs((micros, count) -> {
                    try {
                        return step.add(micros, count, zone);
                    } catch (ArithmeticException | DateTimeException e) {
                        throw ExpressionError.DATETIME_OVERFLOW.exception(
                                "Adding " + count + " of " + step + " takes a timestamp out of range.");
                    }
                }));
    }

    @SqlFunction(
            name = "timestampdiff",
            description = "The whole units from the start to the end.",
            example = "timestampdiff(HOUR, TIMESTAMP '2025-01-01 00:00:00', TIMESTAMP '2025-01-01 02:59:00')",
            result = "2")
    static Expression timestampDifference(CallSite call, Expression unit, Expression start, Expression end) {
        CalendarUnit step = unit(call, unit);
        Zone zone = Zone.of(call.zone());
        return call.returning(BIGINT, call.as(TIMESTAMP, start), call.as(TIMESTAMP, end), unit)
                .written(Notation.of("timestampdiff(%3$s, %1$s, %2$s)"))
                .kernel(Kernels.ofLongs((from, to) -> step.between(from, to, zone)));
    }

    private static CalendarUnit unit(CallSite call, Expression unit) {
        String name = String.valueOf(call.constant(STRING, unit));
        return CalendarUnit.named(name.equalsIgnoreCase("DAYOFYEAR") ? "DAY" : name)
                .orElseThrow(() -> ExpressionError.INVALID_DATETIME_UNIT.exception("The unit must be one of "
                        + List.of(CalendarUnit.values()) + ", not " + ExpressionError.quote(name) + "."));
    }
}
