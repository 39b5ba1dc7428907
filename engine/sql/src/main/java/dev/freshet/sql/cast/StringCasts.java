package dev.freshet.sql.cast;

import static dev.freshet.sql.cast.RowCast.put;
import static dev.freshet.sql.cast.RowCast.putBoolean;
import static dev.freshet.sql.cast.RowCast.putDecimal;
import static dev.freshet.sql.cast.RowCast.putFloating;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.IntervalText;
import dev.freshet.api.text.IsoText;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.RowCast.Outcome;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Casts that read a string. The usual spellings are read from the column's bytes, without making a string. */
final class StringCasts {
    /** Reading a decimal takes quadratic time, and far fewer digits than this can matter. */
    private static final int MAX_DECIMAL_LENGTH = 10_000;
    /** The most digits whose value a double is sure to hold exactly. */
    private static final int MAX_EXACT_DIGITS = 15;

    private interface Reader {
        Outcome read(byte[] text, int from, int to, ColumnBuilder out);
    }

    private StringCasts() {}

    static RowCast to(DataType type, Zone zone) {
        return trimming(reader(type, zone));
    }

    /** Reads an integer, and drops any fraction after it. */
    static RowCast toTruncatedInteger() {
        return trimming((text, from, to, out) -> {
            int point = to - 1;
            while (point >= from && text[point] >= '0' && text[point] <= '9') {
                point--;
            }
            if (point < from || text[point] != '.') {
                return readInteger(text, from, to, out);
            }
            boolean hasNoDigits = point == from || (point == from + 1 && (text[from] == '-' || text[from] == '+'));
            return hasNoDigits ? put(out, 0) : readInteger(text, from, point, out);
        });
    }

    private static RowCast trimming(Reader reader) {
        return (in, row, out) -> {
            BytesColumn strings = (BytesColumn) in;
            byte[] text = strings.data();
            int from = strings.starts()[row];
            int to = strings.ends()[row];
            while (from < to && isBlank(text[from])) {
                from++;
            }
            while (from < to && isBlank(text[to - 1])) {
                to--;
            }
            return reader.read(text, from, to, out);
        };
    }

    private static boolean isBlank(byte character) {
        return (character >= 0 && character <= ' ') || character == Byte.MAX_VALUE;
    }

    private static Reader reader(DataType type, Zone zone) {
        if (type instanceof DecimalType) {
            return StringCasts::readDecimal;
        }
        if (type instanceof YearMonthIntervalType months) {
            return (text, from, to, out) -> put(out, IntervalText.parseYearMonth(string(text, from, to), months));
        }
        if (type instanceof DayTimeIntervalType micros) {
            return (text, from, to, out) -> put(out, IntervalText.parseDayTime(string(text, from, to), micros));
        }
        return switch ((SimpleType) type) {
            case BOOLEAN -> StringCasts::readBoolean;
            case FLOAT, DOUBLE -> StringCasts::readFloating;
            case DATE ->
                (text, from, to, out) -> {
                    long days = IsoText.parseDate(text, from, to);
                    return days != IsoText.NOT_ISO
                            ? put(out, days)
                            : put(out, DateTimeText.parseDate(string(text, from, to)));
                };
            case TIMESTAMP ->
                (text, from, to, out) -> {
                    long micros = IsoText.parseTimestamp(text, from, to, zone);
                    return micros != IsoText.NOT_ISO
                            ? put(out, micros)
                            : put(out, DateTimeText.parseTimestamp(string(text, from, to), zone));
                };
            case TIMESTAMP_NTZ ->
                (text, from, to, out) -> {
                    long micros = IsoText.parseTimestampNtz(text, from, to);
                    return micros != IsoText.NOT_ISO
                            ? put(out, micros)
                            : put(out, DateTimeText.parseTimestampNtz(string(text, from, to)));
                };
            case INTERVAL ->
                (text, from, to, out) -> {
                    out.appendValue(
                            IntervalText.parseCalendar(string(text, from, to)).orElse(null));
                    return Outcome.DONE;
                };
            default -> StringCasts::readInteger;
        };
    }

    private static String string(byte[] text, int from, int to) {
        return new String(text, from, to - from, StandardCharsets.UTF_8);
    }

    private static Outcome readBoolean(byte[] text, int from, int to, ColumnBuilder out) {
        return switch (string(text, from, to).toLowerCase(Locale.ROOT)) {
            case "t", "true", "y", "yes", "1" -> putBoolean(out, true);
            case "f", "false", "n", "no", "0" -> putBoolean(out, false);
            default -> Outcome.INVALID;
        };
    }

    private static Outcome readInteger(byte[] text, int from, int to, ColumnBuilder out) {
        boolean isNegative = from < to && text[from] == '-';
        int first = isNegative || (from < to && text[from] == '+') ? from + 1 : from;
        // Summed below zero, where a long has room for one more value.
        long negated = 0;
        for (int i = first; i < to; i++) {
            int digit = text[i] - '0';
            if (digit < 0 || digit > 9 || negated < Long.MIN_VALUE / 10 || negated * 10 < Long.MIN_VALUE + digit) {
                return Outcome.INVALID;
            }
            negated = negated * 10 - digit;
        }
        long maximum = Types.maximum(out.type());
        if (first == to || negated < (isNegative ? ~maximum : -maximum)) {
            return Outcome.INVALID;
        }
        return put(out, isNegative ? negated : -negated);
    }

    private static Outcome readFloating(byte[] text, int from, int to, ColumnBuilder out) {
        boolean isFloat = out.type() == SimpleType.FLOAT;
        double plain = isFloat ? Double.NaN : plainDouble(text, from, to);
        if (!Double.isNaN(plain)) {
            return putFloating(out, plain);
        }
        String number = string(text, from, to);
        try {
            return putFloating(
                    out,
                    switch (number.toLowerCase(Locale.ROOT)) {
                        case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
                        case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                        case "nan" -> Double.NaN;
                        default -> isFloat ? Float.parseFloat(number) : Double.parseDouble(number);
                    });
        } catch (NumberFormatException e) {
            return Outcome.INVALID;
        }
    }

    /** The value of a few digits with perhaps a minus and a point, or NaN for any other text. */
    private static double plainDouble(byte[] text, int from, int to) {
        boolean isNegative = from < to && text[from] == '-';
        long unscaled = 0;
        int digits = 0;
        int point = -1;
        for (int i = isNegative ? from + 1 : from; i < to; i++) {
            if (text[i] == '.' && point < 0) {
                point = i;
            } else if (text[i] >= '0' && text[i] <= '9' && digits < MAX_EXACT_DIGITS) {
                unscaled = unscaled * 10 + (text[i] - '0');
                digits++;
            } else {
                return Double.NaN;
            }
        }
        double value = (double) unscaled / (double) Decimals.powerOfTen(point < 0 ? 0 : to - point - 1);
        return digits == 0 ? Double.NaN : Math.copySign(value, isNegative ? -1 : 1);
    }

    private static Outcome readDecimal(byte[] text, int from, int to, ColumnBuilder out) {
        if (to - from > MAX_DECIMAL_LENGTH) {
            return Outcome.INVALID;
        }
        try {
            BigDecimal value = new BigDecimal(string(text, from, to));
            return (long) value.precision() - value.scale() > DecimalType.MAX_PRECISION
                    ? Outcome.UNSUPPORTED
                    : putDecimal(out, value);
        } catch (NumberFormatException e) {
            return Outcome.INVALID;
        }
    }
}
