package dev.freshet.connectors.cell;

import dev.freshet.api.text.DateTimePattern;
import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.IsoText;
import dev.freshet.api.text.IsoTimestampReader;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells the narrowest type whose {@link CellParser} reads a text. It is stricter than the parsers, since a column that
 * stays a string loses nothing: {@code yes} is no boolean here, and {@code 2026} no date.
 */
public final class CellTypes {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");
    private static final Pattern FRACTION = Pattern.compile("-?\\d++\\.\\d++");
    private static final Pattern NOT_FINITE = Pattern.compile("nan|[+-]?inf(?:inity)?", Pattern.CASE_INSENSITIVE);
    /** Addresses and telephone numbers, which would pass for grouped digits. */
    private static final Pattern CODE = Pattern.compile("\\d+(?:\\.\\d+){3}|\\+\\d+ [\\d ]+|\\d+ \\d+ [\\d ]+");

    private static final int MAX_CHARACTERS = 400;

    private final TimeOptions times;
    private final IsoTimestampReader timestamps;
    private final Set<String> namedNumbers;

    public CellTypes(Conventions conventions) {
        times = conventions.times();
        timestamps = new IsoTimestampReader(times.zone());
        namedNumbers = conventions.namedNumbers().keySet();
    }

    /** Whether the text is a usual spelling of NaN or of an infinity. */
    public static boolean isNotFinite(String text) {
        return NOT_FINITE.matcher(text).matches();
    }

    /** Whether the text is a different number or date under another decimal mark or order of day and month. */
    public static boolean isAmbiguous(String cell) {
        return NumberSpelling.isAmbiguous(cell) || DateSpelling.needsOrder(cell);
    }

    /** The type of digits with an optional sign. */
    public static DataType ofInteger(String digits) {
        if (digits.length() > MAX_CHARACTERS) {
            return SimpleType.STRING;
        }
        BigInteger value = new BigInteger(digits);
        if (value.bitLength() < Long.SIZE) {
            return value.bitLength() < Integer.SIZE ? SimpleType.INT : SimpleType.BIGINT;
        }
        int precision = new BigDecimal(value).precision();
        return precision <= DecimalType.MAX_PRECISION ? new DecimalType(precision, 0) : SimpleType.DOUBLE;
    }

    /** The type of a cell, in a document with this decimal mark. It is void for a null. */
    public DataType of(String cell, DecimalMark mark) {
        if (cell.length() > MAX_CHARACTERS) {
            return SimpleType.STRING;
        }
        String text = CellParser.plain(cell);
        if (CellParser.isNull(text)) {
            return SimpleType.VOID;
        }
        if (INTEGER.matcher(text).matches()) {
            return ofInteger(text);
        }
        if (mark != DecimalMark.COMMA && FRACTION.matcher(text).matches()) {
            return SimpleType.DOUBLE;
        }
        DataType iso = ofIso(text);
        if (iso != null) {
            return iso;
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return SimpleType.BOOLEAN;
        }
        if (isNotFinite(text) || namedNumbers.contains(text)) {
            return SimpleType.DOUBLE;
        }
        String number = NumberSpelling.read(text, mark);
        if (number != null && !CODE.matcher(text).matches()) {
            return INTEGER.matcher(number).matches() ? ofInteger(number) : SimpleType.DOUBLE;
        }
        if (times.date() != null && times.date().parseDate(text).isPresent()) {
            return SimpleType.DATE;
        }
        DataType time = ofTime(text);
        return time == SimpleType.DATE && times.date() != null ? SimpleType.STRING : time;
    }

    /** Timestamp, or date for a day alone, or else string. */
    public DataType ofTime(String text) {
        if (text.length() > MAX_CHARACTERS) {
            return SimpleType.STRING;
        }
        DataType iso = ofIso(text);
        if (iso != null) {
            return iso;
        }
        DateTimePattern pattern = times.timestamp();
        if (pattern != null && pattern.parseTimestamp(text, times.zone()).isPresent()) {
            return SimpleType.TIMESTAMP;
        }
        String rewritten = INTEGER.matcher(text).matches() ? null : DateSpelling.rewrite(text, DateOrder.DAY_FIRST);
        if (rewritten == null
                || DateTimeText.parseTimestamp(rewritten, times.zone()).isEmpty()) {
            return SimpleType.STRING;
        }
        if (!rewritten.contains(":")) {
            return SimpleType.DATE;
        }
        return pattern == null ? SimpleType.TIMESTAMP : SimpleType.STRING;
    }

    /** The short way for the usual spellings of dates and timestamps, or null for any other text. */
    private @Nullable DataType ofIso(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (times.date() == null && IsoText.parseDate(bytes, 0, bytes.length) != IsoText.NOT_ISO) {
            return SimpleType.DATE;
        }
        return times.timestamp() == null
                        && text.contains(":")
                        && timestamps.read(bytes, 0, bytes.length) != IsoText.NOT_ISO
                ? SimpleType.TIMESTAMP
                : null;
    }
}
