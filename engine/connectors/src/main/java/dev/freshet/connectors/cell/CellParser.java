package dev.freshet.connectors.cell;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.document.Words;
import java.text.Normalizer;
import java.util.Set;

/** Reads text as one type, on one thread. It appends exactly one value, or throws {@link BadValue}. */
public abstract class CellParser {
    private static final Set<String> NULL_WORDS = Set.of("", "null", "NULL", "Null", "\\N");
    /** No number, date or interval is longer, and some take more than linear time to parse. */
    private static final int MAX_SPELLED_BYTES = 2000;

    final DataType type;

    CellParser(DataType type) {
        this.type = type;
    }

    /** The parser for a type that is not nested. */
    public static CellParser of(DataType type, Conventions conventions) {
        if (type instanceof DecimalType decimal) {
            return new DecimalParser(decimal, conventions);
        }
        return type instanceof SimpleType simple ? ofSimple(simple, conventions) : new IntervalParser(type);
    }

    private static CellParser ofSimple(SimpleType simple, Conventions conventions) {
        return switch (simple) {
            case VOID, BOOLEAN -> new BooleanParser(simple);
            case TINYINT, SMALLINT, INT, BIGINT -> new IntegerParser(simple, conventions);
            case FLOAT, DOUBLE -> new FloatingParser(simple, conventions);
            case STRING, BINARY -> new StringParser(simple, conventions);
            case DATE, TIMESTAMP, TIMESTAMP_NTZ -> new TimeParser(simple, conventions);
            case INTERVAL -> new IntervalParser(simple);
        };
    }

    /** Whether the text means null in a column that is no string. */
    public static boolean isNull(String text) {
        return NULL_WORDS.contains(text.strip());
    }

    public final void parse(byte[] text, int from, int to, ColumnBuilder out) {
        if (!parseUsual(text, from, to, out)) {
            String spelled = spelled(text, from, to);
            if (isNull(spelled)) {
                out.appendNull();
            } else {
                parseSpelled(spelled, out);
            }
        }
    }

    /** Reads a number in JSON's notation, which no convention of the document affects. */
    public void parseNumber(byte[] text, int from, int to, ColumnBuilder out) {
        parse(text, from, to, out);
    }

    /** Appends the value and answers true if it is in the type's usual spelling. This is the hot path. */
    abstract boolean parseUsual(byte[] text, int from, int to, ColumnBuilder out);

    /** Reads any other text, which has no spaces around it and is not empty. */
    abstract void parseSpelled(String text, ColumnBuilder out);

    final BadValue bad(String value, String cause) {
        return new BadValue(type, value, cause, BadValue.CORRECT_IT);
    }

    /** The text without spaces around it, and with plain digits and spaces for full-width and no-break ones. */
    final String spelled(byte[] text, int from, int to) {
        String spelled = LegacyText.decode(text, from, to).strip();
        if (spelled.length() > MAX_SPELLED_BYTES) {
            throw bad(spelled, "is too long");
        }
        return Words.isAscii(text, from, to) ? spelled : plain(spelled);
    }

    /** As {@link #spelled}, for text that is already decoded. */
    static String plain(String spelled) {
        StringBuilder plain = new StringBuilder(spelled.length());
        // Only these: normalising everything would turn a superscript, as in 10², into a digit.
        spelled.chars()
                .forEach(character -> plain.append(
                        Character.isSpaceChar(character) || (character >= '！' && character <= '～')
                                ? Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC)
                                : Character.toString(character)));
        return plain.toString().strip();
    }
}
