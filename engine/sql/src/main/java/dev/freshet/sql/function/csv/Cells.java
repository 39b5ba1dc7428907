package dev.freshet.sql.function.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import dev.freshet.api.column.LongValues;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.DateTimePattern;
import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Literal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormatSymbols;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Cuts a record into cells and reads their values, for one thread. */
final class Cells {
    private static final String[] NONE = {};

    /** Reading a number takes time that grows with the square of its length. */
    private static final int MAX_DECIMAL_LENGTH = 1_000;

    private final CsvParser parser;
    private final TimeOptions times;
    private final Locale locale;
    private final String nullValue;
    private final Map<String, Double> namedNumbers = new HashMap<>();

    Cells(Options options, ZoneId zone) {
        parser = Dialect.parser(options);
        times = TimeOptions.forReading(options, zone);
        locale = TimeOptions.locale(options).orElse(Locale.US);
        nullValue = options.find(Dialect.NULL_VALUE).orElse("");
        namedNumbers.put(options.get(Dialect.NEGATIVE_INFINITY), Double.NEGATIVE_INFINITY);
        namedNumbers.put(options.get(Dialect.POSITIVE_INFINITY), Double.POSITIVE_INFINITY);
        namedNumbers.put(options.get(Dialect.NAN), Double.NaN);
    }

    /** No cells if the text is empty, a comment, or past a limit of the options. */
    String[] split(String record) {
        try {
            return Objects.requireNonNullElse(parser.parseLine(record), NONE);
        } catch (TextParsingException e) {
            return NONE;
        }
    }

    boolean isNull(@Nullable String cell) {
        return cell == null || cell.equals(nullValue);
    }

    /** The plain value of a cell, or null if it is not one of that type. */
    @Nullable
    Object read(String cell, DataType type) {
        try {
            if (type instanceof SimpleType simple) {
                return readSimple(cell, simple);
            }
            return type instanceof DecimalType decimal ? decimal(cell, decimal) : interval(cell, type);
        } catch (NumberFormatException | ArithmeticException e) {
            return null;
        }
    }

    private @Nullable Object readSimple(String cell, SimpleType type) {
        return switch (type) {
            case STRING -> cell;
            case BINARY -> cell.getBytes(StandardCharsets.UTF_8);
            case BOOLEAN ->
                (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) ? Boolean.valueOf(cell) : null;
            case TINYINT -> Byte.valueOf(cell);
            case SMALLINT -> Short.valueOf(cell);
            case INT -> Integer.valueOf(cell);
            case BIGINT -> Long.valueOf(cell);
            case FLOAT ->
                namedNumbers.containsKey(cell) ? namedNumbers.get(cell).floatValue() : Float.parseFloat(cell);
            case DOUBLE -> namedNumbers.containsKey(cell) ? namedNumbers.get(cell) : Double.valueOf(cell);
            case DATE, TIMESTAMP, TIMESTAMP_NTZ -> {
                OptionalLong time = time(cell, type);
                yield time.isPresent() ? LongValues.toPlain(type, time.getAsLong()) : null;
            }
            case VOID, INTERVAL -> null;
        };
    }

    private OptionalLong time(String cell, SimpleType type) {
        if (type == SimpleType.DATE) {
            DateTimePattern pattern = times.date();
            return pattern == null ? DateTimeText.parseDate(cell) : pattern.parseDate(cell);
        }
        if (type == SimpleType.TIMESTAMP) {
            DateTimePattern pattern = times.timestamp();
            return pattern == null
                    ? DateTimeText.parseTimestamp(cell, times.zone())
                    : pattern.parseTimestamp(cell, times.zone());
        }
        DateTimePattern pattern = times.timestampNtz();
        if (pattern != null) {
            return pattern.parseTimestampNtz(cell);
        }
        return DateTimeText.hasZone(cell) ? OptionalLong.empty() : DateTimeText.parseTimestampNtz(cell);
    }

    /** Whether a cell is a day and nothing more, by the pattern or in full ISO. */
    boolean isDay(String cell) {
        return time(cell, SimpleType.DATE).isPresent()
                && (times.date() != null || cell.matches("\\d{4}-\\d\\d-\\d\\d"));
    }

    private @Nullable BigDecimal decimal(String cell, DecimalType type) {
        BigDecimal exact = number(cell);
        if (exact == null || (long) exact.precision() - exact.scale() > type.precision()) {
            return exact != null && exact.signum() == 0 ? BigDecimal.valueOf(0, type.scale()) : null;
        }
        BigDecimal rounded = (long) exact.scale() - exact.precision() > type.scale()
                ? BigDecimal.valueOf(0, type.scale())
                : exact.setScale(type.scale(), RoundingMode.HALF_UP);
        return rounded.precision() > type.precision() ? null : rounded;
    }

    /** A cell as an exact number, which may have the group separators of the locale; or null. */
    @Nullable
    BigDecimal number(String cell) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        try {
            return cell.length() > MAX_DECIMAL_LENGTH
                    ? null
                    : new BigDecimal(cell.replace(String.valueOf(symbols.getGroupingSeparator()), "")
                            .replace(symbols.getDecimalSeparator(), '.'));
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private static @Nullable Object interval(String cell, DataType type) {
        return Constants.evaluate(Casts.tryCast(Literal.of(cell), type, Conf.DEFAULT));
    }
}
