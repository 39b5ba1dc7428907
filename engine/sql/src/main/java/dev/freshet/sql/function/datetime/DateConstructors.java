package dev.freshet.sql.function.datetime;

import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;

import dev.freshet.api.column.LongValues;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.CalendarInterval;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.ValueFunction;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions that make dates, timestamps and intervals from their fields. */
public final class DateConstructors {
    private static final DecimalType SECONDS = new DecimalType(18, 6);
    private static final int FIELDS_BEFORE_SECONDS = 5;

    private DateConstructors() {}

    @SqlFunction(
            name = "make_date",
            description = "The date of a year, a month and a day.",
            example = "make_date(2024, 2, 29)",
            result = "2024-02-29",
            nullOnErrorUnlessAnsi = true)
    static LocalDate makeDate(int year, int month, int day) {
        return Calendars.checked(LocalDate.of(year, month, day));
    }

    @SqlFunction(
            name = {"make_timestamp", "make_timestamp_ltz"},
            description = "The timestamp of a year, month, day, hour, minute and second, and optionally a time zone.",
            example = "make_timestamp(2024, 2, 29, 12, 30, 1.5, '+01:00')",
            result = "2024-02-29 11:30:01.5",
            nullOnErrorUnlessAnsi = true)
    static Expression makeTimestamp(CallSite call, Expression... fields) {
        return timestamp(call, TIMESTAMP, fields);
    }

    @SqlFunction(
            name = "try_make_timestamp",
            description = "As `make_timestamp`, but NULL for fields that make no time.",
            example = "try_make_timestamp(2023, 2, 29, 0, 0, 0)",
            result = "NULL",
            nullOnError = true)
    static Expression tryMakeTimestamp(CallSite call, Expression... fields) {
        return timestamp(call, TIMESTAMP, fields);
    }

    @SqlFunction(
            name = "make_timestamp_ntz",
            description = "As `make_timestamp`, without a time zone.",
            example = "make_timestamp_ntz(2024, 2, 29, 12, 30, 60)",
            result = "2024-02-29 12:31:00",
            nullOnErrorUnlessAnsi = true)
    static Expression makeLocalTimestamp(CallSite call, Expression... fields) {
        return timestamp(call, SimpleType.TIMESTAMP_NTZ, fields);
    }

    private static Expression timestamp(CallSite call, DataType type, Expression... fields) {
        if (fields.length == 1 && type == TIMESTAMP) {
            return call.shownAs(call.cast(type, call.as(SimpleType.DATE, fields[0])), fields);
        }
        boolean hasZone = type == TIMESTAMP && fields.length == FIELDS_BEFORE_SECONDS + 2;
        if (!hasZone && fields.length != FIELDS_BEFORE_SECONDS + 1) {
            throw call.wrongCount("a year, month, day, hour, minute and second", fields.length);
        }
        List<Expression> arguments = typed(call, FIELDS_BEFORE_SECONDS, true, fields);
        if (hasZone) {
            arguments.add(call.as(STRING, fields[fields.length - 1]));
        }
        return call.returning(type, arguments).liftAll(row -> {
            long micros = micros(row[FIELDS_BEFORE_SECONDS]);
            if (micros > Micros.PER_MINUTE && micros < Micros.PER_MINUTE + Micros.PER_SECOND) {
                throw ExpressionError.INVALID_FRACTION_OF_SECOND.exception("A leap second of 60 can have no fraction.");
            }
            if (micros < 0 || micros > Micros.PER_MINUTE) {
                throw new DateTimeException("The seconds must be from 0 to 60");
            }
            LocalDateTime local = LocalDateTime.of(
                            whole(row[0]), whole(row[1]), whole(row[2]), whole(row[3]), whole(row[4]))
                    .plus(Micros.toDuration(micros));
            ZoneId zone = row[row.length - 1] instanceof String name
                    ? TimeZones.Named.of(name).id()
                    : call.zone();
            return type == TIMESTAMP ? local.atZone(zone).toInstant() : local;
        });
    }

    @SqlFunction(
            name = "make_ym_interval",
            description = "The interval of some years and months. Fields left out are 0.",
            example = "make_ym_interval(1, 14)",
            result = "INTERVAL '2-2' YEAR TO MONTH")
    static Expression makeYearMonth(CallSite call, Expression... fields) {
        return interval(
                call,
                YearMonthIntervalType.YEAR_TO_MONTH,
                2,
                fields,
                row -> Period.ofMonths(months(row[0], row[1])).normalized());
    }

    @SqlFunction(
            name = "make_dt_interval",
            description = "The interval of some days, hours, minutes and seconds. Fields left out are 0.",
            example = "make_dt_interval(1, 2, 3, 4.5)",
            result = "INTERVAL '1 02:03:04.5' DAY TO SECOND")
    static Expression makeDayTime(CallSite call, Expression... fields) {
        return interval(
                call,
                DayTimeIntervalType.DAY_TO_SECOND,
                3,
                fields,
                row -> Duration.ofDays(whole(row[0])).plus(Micros.toDuration(time(row[1], row[2], row[3]))));
    }

    @SqlFunction(
            name = "make_interval",
            description =
                    "The calendar interval of some years, months, weeks, days, hours, minutes and seconds. Fields left out are 0.",
            example = "make_interval(1, 0, 1, 1)",
            result = "1 years 8 days",
            nullOnErrorUnlessAnsi = true)
    static Expression makeInterval(CallSite call, Expression... fields) {
        return interval(
                call,
                SimpleType.INTERVAL,
                6,
                fields,
                row -> new CalendarInterval(
                        months(row[0], row[1]),
                        Math.toIntExact(7L * whole(row[2]) + whole(row[3])),
                        time(row[4], row[5], row[6])));
    }

    private static Expression interval(
            CallSite call, DataType type, int wholeFields, Expression[] fields, ValueFunction make) {
        boolean hasSeconds = !(type instanceof YearMonthIntervalType);
        int most = wholeFields + (hasSeconds ? 1 : 0);
        if (fields.length > most) {
            throw call.wrongCount("at most " + most + " fields", fields.length);
        }
        return call.returning(type, typed(call, wholeFields, hasSeconds, fields))
                .liftAll(Types.isAnsiInterval(type) ? checked(call, type, make) : make);
    }

    private static ValueFunction checked(CallSite call, DataType type, ValueFunction make) {
        return row -> {
            try {
                return LongValues.toPlain(type, LongValues.fromPlain(type, Objects.requireNonNull(make.apply(row))));
            } catch (ArithmeticException e) {
                throw new FreshetException(
                        ExpressionError.INTERVAL_ARITHMETIC_OVERFLOW,
                        "`" + call.name() + "` overflows " + type.sql() + ".",
                        e);
            }
        };
    }

    /** Some ints and perhaps the seconds, with 0 for those that were left out. */
    private static List<Expression> typed(CallSite call, int wholeFields, boolean hasSeconds, Expression... fields) {
        List<Expression> arguments = new ArrayList<>();
        for (int i = 0; i < wholeFields + (hasSeconds ? 1 : 0); i++) {
            arguments.add(call.as(i < wholeFields ? INT : SECONDS, i < fields.length ? fields[i] : Literal.of(0)));
        }
        return arguments;
    }

    private static int months(@Nullable Object years, @Nullable Object months) {
        return Math.toIntExact(12L * whole(years) + whole(months));
    }

    private static long time(@Nullable Object hours, @Nullable Object minutes, @Nullable Object seconds) {
        return Math.addExact(whole(hours) * Micros.PER_HOUR + whole(minutes) * Micros.PER_MINUTE, micros(seconds));
    }

    private static int whole(@Nullable Object field) {
        return (Integer) Objects.requireNonNull(field);
    }

    private static long micros(@Nullable Object seconds) {
        return LongValues.fromPlain(SECONDS, Objects.requireNonNull(seconds));
    }
}
