package dev.freshet.sql.function.datetime;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;
import static dev.freshet.api.type.SimpleType.VOID;

import dev.freshet.api.column.Column;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.Function;

/** Functions between timestamps and counts since 1970, and those that give the batch's time. */
public final class Epochs {
    private Epochs() {}

    @SqlFunction(
            name = "timestamp_seconds",
            description = "The timestamp some seconds, with any fraction, after the epoch.",
            example = "timestamp_seconds(90.5)",
            result = "1970-01-01 00:01:30.5")
    static Expression fromSeconds(CallSite call, Expression seconds) {
        if (seconds.type() instanceof DecimalType) {
            return call.returning(TIMESTAMP, seconds).lift((BigDecimal count) -> {
                BigDecimal micros = count.movePointRight(6);
                if (micros.toBigInteger().bitLength() >= Long.SIZE) {
                    throw outOfRange(call, count);
                }
                return Micros.toInstant(micros.longValueExact());
            });
        }
        if (Types.isFloating(seconds.type())) {
            return call.returning(TIMESTAMP, call.as(SimpleType.DOUBLE, seconds))
                    .lift((Double count) ->
                            Double.isFinite(count) ? Micros.toInstant((long) (count * Micros.PER_SECOND)) : null);
        }
        return fromCount(call, seconds, Micros.PER_SECOND);
    }

    @SqlFunction(
            name = "timestamp_millis",
            description = "The timestamp some milliseconds after the epoch.",
            example = "timestamp_millis(1700000000123)",
            result = "2023-11-14 22:13:20.123")
    static Expression fromMillis(CallSite call, Expression milliseconds) {
        return fromCount(call, milliseconds, Micros.PER_MILLI);
    }

    @SqlFunction(
            name = "timestamp_micros",
            description = "The timestamp some microseconds after the epoch.",
            example = "timestamp_micros(1)",
            result = "1970-01-01 00:00:00.000001")
    static Expression fromMicros(CallSite call, Expression microseconds) {
        return fromCount(call, microseconds, 1);
    }

    private static FreshetException outOfRange(CallSite call, Number count) {
        return ExpressionError.DATETIME_OVERFLOW.exception(
                count + " is out of range for `" + call.name() + "`. Is it in a smaller unit?");
    }

    private static Expression fromCount(CallSite call, Expression count, long unit) {
        if (!Types.isIntegral(count.type()) && count.type() != VOID) {
            throw call.unexpected(count, "an integer");
        }
        long limit = Long.MAX_VALUE / unit;
        long least = Long.MIN_VALUE / unit;
        return call.returning(TIMESTAMP, count).kernel(in -> {
            long[] counts = in.longs(0);

            long[] out = new long[in.size()];
            for (int row = 0; row < out.length; row++) {
                if ((counts[row] > limit || counts[row] < least) && !in.isNull(row)) {
                    throw outOfRange(call, counts[row]);
                }
                out[row] = counts[row] * unit;
            }
            return in.result(out);
        });
    }

    @SqlFunction(
            name = "unix_seconds",
            description = "The whole seconds since the epoch.",
            example = "unix_seconds(TIMESTAMP '1970-01-01 00:01:30.5')",
            result = "90")
    static Expression toSeconds(CallSite call, Expression timestamp) {
        return toCount(call, timestamp, Micros.PER_SECOND);
    }

    @SqlFunction(
            name = "unix_millis",
            description = "The whole milliseconds since the epoch.",
            example = "unix_millis(TIMESTAMP '1970-01-01 00:00:01')",
            result = "1000")
    static Expression toMillis(CallSite call, Expression timestamp) {
        return toCount(call, timestamp, Micros.PER_MILLI);
    }

    @SqlFunction(
            name = "unix_micros",
            description = "The microseconds since the epoch.",
            example = "unix_micros(TIMESTAMP '1970-01-01 00:00:01')",
            result = "1000000")
    static Expression toMicros(CallSite call, Expression timestamp) {
        return toCount(call, timestamp, 1);
    }

    private static Expression toCount(CallSite call, Expression timestamp, long unit) {
        if (!Types.isTimestamp(timestamp.type()) && timestamp.type() != VOID) {
            throw call.unexpected(timestamp, "a timestamp");
        }
        return call.returning(BIGINT, timestamp).kernel(Kernels.ofLong(micros -> Math.floorDiv(micros, unit)));
    }

    @SqlFunction(
            name = "unix_date",
            description = "The days since 1970-01-01.",
            example = "unix_date(DATE '1970-01-02')",
            result = "1")
    static Expression toDays(CallSite call, Expression date) {
        if (date.type() != DATE && date.type() != VOID) {
            throw call.unexpected(date, "a date");
        }
        return call.returning(INT, date).kernel(Kernels::relabel);
    }

    @SqlFunction(
            name = "date_from_unix_date",
            description = "The date some days after 1970-01-01.",
            example = "date_from_unix_date(1)",
            result = "1970-01-02")
    static Expression fromDays(CallSite call, Expression days) {
        return call.returning(DATE, call.as(INT, days)).kernel(Kernels::relabel);
    }

    @SqlFunction(
            name = {"current_timestamp", "now"},
            description = "The time at which the batch began. A replayed batch has the same.",
            example = "now() = current_timestamp()",
            result = "true")
    static Expression now(CallSite call) {
        return ofBatchTime(call, TIMESTAMP, time -> time);
    }

    @SqlFunction(
            name = {"current_date", "curdate"},
            description = "The date on which the batch began.",
            example = "current_date() = to_date(now())",
            result = "true")
    static Expression today(CallSite call) {
        return ofBatchTime(call, DATE, time -> LocalDate.ofInstant(time, call.zone()));
    }

    @SqlFunction(
            name = "localtimestamp",
            description = "The time on the session's clocks at which the batch began.",
            example = "typeof(localtimestamp())",
            result = "timestamp_ntz")
    static Expression localNow(CallSite call) {
        return ofBatchTime(call, SimpleType.TIMESTAMP_NTZ, time -> LocalDateTime.ofInstant(time, call.zone()));
    }

    private static Expression ofBatchTime(CallSite call, DataType type, Function<Instant, Object> view) {
        return call.returning(type)
                .nondeterministic()
                .perThread(
                        (resolved, context) -> in -> Column.repeat(type, view.apply(context.batchTime()), in.size()));
    }
}
