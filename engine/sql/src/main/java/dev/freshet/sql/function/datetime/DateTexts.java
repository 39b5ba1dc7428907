package dev.freshet.sql.function.datetime;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;
import static dev.freshet.api.type.SimpleType.TIMESTAMP_NTZ;

import dev.freshet.api.column.LongValues;
import dev.freshet.api.text.DateTimePattern;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Micros;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Constant;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.Prepared;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/** Functions that parse and print dates and timestamps. Without a pattern, parsing is a cast. */
public final class DateTexts {
    private static final Literal DEFAULT_PATTERN = Literal.of("yyyy-MM-dd HH:mm:ss");

    /** A pattern for printing, with the session's zone. */
    record Printer(DateTimePattern pattern, Zone zone) {
        static Printer of(String pattern, ZoneId zone) {
            return new Printer(DateTimePattern.forFormatting(pattern), Zone.of(zone));
        }
    }

    private DateTexts() {}

    @SqlFunction(
            name = "date_format",
            description = "The timestamp as text, by a datetime pattern.",
            example = "date_format(TIMESTAMP '2025-03-09 15:04:05', 'EEE d MMM HH:mm')",
            result = "Sun 9 Mar 15:04")
    static String format(Instant timestamp, @Constant Printer pattern) {
        return pattern.pattern().formatTimestamp(Micros.of(timestamp), pattern.zone());
    }

    @SqlFunction(
            name = "from_unixtime",
            description = "The time some seconds after the epoch as text, by default as `yyyy-MM-dd HH:mm:ss`.",
            example = "from_unixtime(0)",
            result = "1970-01-01 00:00:00")
    static Expression fromUnixTime(CallSite call, Expression seconds, Expression pattern) {
        Expression timestamp = call.resolve("timestamp_seconds", call.as(BIGINT, seconds));
        return call.shownAs(call.resolve("date_format", timestamp, pattern), seconds, pattern);
    }

    static Expression fromUnixTime(CallSite call, Expression seconds) {
        return fromUnixTime(call, seconds, DEFAULT_PATTERN);
    }

    @SqlFunction(
            name = {"to_timestamp", "to_timestamp_ltz"},
            description = "The timestamp in a text, read as a cast does or by a datetime pattern.",
            example = "to_timestamp('30/03/2025 01:30', 'dd/MM/yyyy HH:mm')",
            result = "2025-03-30 01:30:00")
    static Expression toTimestamp(CallSite call, Expression text, Expression pattern) {
        return parse(call, TIMESTAMP, text, pattern);
    }

    static Expression toTimestamp(CallSite call, Expression text) {
        return convert(call, TIMESTAMP, text);
    }

    @SqlFunction(
            name = "try_to_timestamp",
            description = "As `to_timestamp`, but NULL for text that does not parse.",
            example = "try_to_timestamp('soon')",
            result = "NULL",
            nullOnError = true)
    static Expression tryToTimestamp(CallSite call, Expression text, Expression pattern) {
        return toTimestamp(call, text, pattern);
    }

    static Expression tryToTimestamp(CallSite call, Expression text) {
        return toTimestamp(call, text);
    }

    @SqlFunction(
            name = "to_timestamp_ntz",
            description = "As `to_timestamp`, for a timestamp without a time zone.",
            example = "to_timestamp_ntz('2025-03', 'yyyy-MM')",
            result = "2025-03-01 00:00:00")
    static Expression toLocalTimestamp(CallSite call, Expression text, Expression pattern) {
        return parse(call, TIMESTAMP_NTZ, text, pattern);
    }

    static Expression toLocalTimestamp(CallSite call, Expression text) {
        return convert(call, TIMESTAMP_NTZ, text);
    }

    @SqlFunction(
            name = "to_date",
            description = "The date in a text, read as a cast does or by a datetime pattern.",
            example = "to_date('28.02.2025', 'dd.MM.yyyy')",
            result = "2025-02-28")
    static Expression toDate(CallSite call, Expression text, Expression pattern) {
        return call.cast(DATE, parse(call, TIMESTAMP, text, pattern));
    }

    static Expression toDate(CallSite call, Expression text) {
        return convert(call, DATE, text);
    }

    @SqlFunction(
            name = "try_to_date",
            description = "As `to_date`, but NULL for text that does not parse.",
            example = "try_to_date('2025-02-30')",
            result = "NULL",
            nullOnError = true)
    static Expression tryToDate(CallSite call, Expression text, Expression pattern) {
        return toDate(call, text, pattern);
    }

    static Expression tryToDate(CallSite call, Expression text) {
        return toDate(call, text);
    }

    @SqlFunction(
            name = {"unix_timestamp", "to_unix_timestamp"},
            description =
                    "The seconds since the epoch of a date, a timestamp, the batch's time, or a text whose pattern is by default `yyyy-MM-dd HH:mm:ss`.",
            example = "unix_timestamp('1970-01-02', 'yyyy-MM-dd')",
            result = "86400")
    static Expression unixTimestamp(CallSite call, Expression time, Expression pattern) {
        if (Types.isNumeric(time.type())) {
            throw call.unexpected(time, "a string, a date or a timestamp");
        }
        Expression timestamp = Types.isTimestamp(time.type()) ? time : parse(call, TIMESTAMP, time, pattern);
        return call.returning(BIGINT, timestamp)
                .written((name, arguments) -> Notation.CALL.write(name, List.of(time.sql(), pattern.sql())))
                .kernel(Kernels.ofLong(micros -> micros / Micros.PER_SECOND));
    }

    static Expression unixTimestamp(CallSite call, Expression time) {
        return unixTimestamp(call, time, DEFAULT_PATTERN);
    }

    static Expression unixTimestamp(CallSite call) {
        return unixTimestamp(call, call.resolve("current_timestamp"));
    }

    private static Expression convert(CallSite call, DataType type, Expression value) {
        Expression source = Casts.canCast(value.type(), type) ? value : call.as(STRING, value);
        return call.shownAs(
                call.nullOnError() ? Casts.tryCast(source, type, call.conf()) : call.cast(type, source), value);
    }

    private static Expression parse(CallSite call, DataType type, Expression text, Expression pattern) {
        if (Types.isTimestamp(text.type()) && text.type() != type) {
            // Given a pattern, Spark converts between the two kinds of timestamp in UTC, not in the session's zone.
            return call.shownAs(call.returning(type, text).kernel(Kernels::relabel), text, pattern);
        }
        if (Types.isDatetime(text.type())) {
            return call.shownAs(call.cast(type, text), text, pattern);
        }
        if (pattern instanceof Literal literal && literal.value() instanceof String constant) {
            // Refuses a bad pattern before the query starts, and also for a try_ function.
            DateTimePattern.forParsing(constant);
        }
        Zone zone = Zone.of(call.zone());
        boolean fails = !call.lenient().nullOnError();
        return call.returning(type, call.as(STRING, text), call.as(STRING, pattern))
                .perThread((resolved, context) -> {
                    Prepared<DateTimePattern> patterns = new Prepared<>(DateTimePattern::forParsing);
                    return Kernels.ofValues(row -> {
                        String given = (String) Objects.requireNonNull(row[0]);
                        DateTimePattern parser = patterns.get((String) Objects.requireNonNull(row[1]));
                        OptionalLong micros = type == TIMESTAMP
                                ? parser.parseTimestamp(given, zone)
                                : parser.parseTimestampNtz(given);
                        if (micros.isEmpty() && fails) {
                            throw ExpressionError.CANNOT_PARSE_TIMESTAMP.exception(ExpressionError.quote(given)
                                    + " does not fit the pattern " + ExpressionError.quote(parser)
                                    + ". Use try_to_timestamp or try_to_date to get NULL instead.");
                        }
                        return micros.isPresent() ? LongValues.toPlain(type, micros.getAsLong()) : null;
                    });
                });
    }
}
