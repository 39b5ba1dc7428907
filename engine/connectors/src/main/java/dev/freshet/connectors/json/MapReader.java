package dev.freshet.connectors.json;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.column.MapBuilder;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.CellParser;
import dev.freshet.connectors.cell.LegacyText;
import dev.freshet.connectors.document.Document;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads a map column from an object. Keys of other types than string are read as {@link JsonWriter} writes them. */
final class MapReader extends ValueReader {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d+");

    private final DataType keyType;
    private final ValueReader keys;
    private final ValueReader values;
    private final ValueBudget budget;
    private final int cost;
    private final TextBuffer key = new TextBuffer(0);

    MapReader(MapType type, Reading reading) {
        super(type, reading.syntax());
        budget = reading.budget();
        cost = ValueBudget.cost(type.key()) + ValueBudget.cost(type.value());
        keyType = type.key();
        keys = ValueReader.of(keyType, reading);
        values = ValueReader.of(type.value(), reading);
    }

    @Override
    int read(byte[] bytes, int start, ColumnBuilder out) {
        if (bytes[start] != '{') {
            return readMismatch(bytes, start, "an object", out);
        }
        MapBuilder map = (MapBuilder) out;
        int at = syntax.skipSpace(bytes, start + 1);
        for (boolean first = true; bytes[at] != '}'; first = false) {
            int name = first ? at : syntax.skipComma(bytes, at, '}');
            int nameEnd = Syntax.skipName(bytes, name);
            budget.spend(cost, type);
            try {
                readKey(bytes, name, nameEnd, map.keys());
                at = syntax.skipSpace(bytes, values.read(bytes, syntax.skipColon(bytes, nameEnd), map.values()));
            } catch (BadValue e) {
                throw e.within(LegacyText.decode(bytes, name + 1, Math.min(nameEnd - 1, name + 100)));
            }
        }
        map.endRow();
        return at + 1;
    }

    private void readKey(byte[] bytes, int start, int end, ColumnBuilder out) {
        if (keyType == SimpleType.STRING || keyType == SimpleType.BINARY) {
            keys.read(bytes, start, out);
            return;
        }
        String text = Escapes.resolve(bytes, start, end, key).toString();
        try {
            if (CellParser.isNull(text)) {
                throw badKey(text);
            } else if (keyType instanceof StructType || keyType instanceof ArrayType || keyType instanceof MapType) {
                readNestedKey(text, out);
            } else if (isCount() && WHOLE_NUMBER.matcher(text).matches()) {
                boolean narrow = keyType == SimpleType.DATE || keyType instanceof YearMonthIntervalType;
                ((LongBuilder) out).append(narrow ? Integer.parseInt(text) : Long.parseLong(text));
            } else {
                keys.read(bytes, start, out);
            }
        } catch (SyntaxError | NumberFormatException e) {
            throw badKey(text);
        }
    }

    private void readNestedKey(String text, ColumnBuilder out) {
        byte[] padded = Arrays.copyOf(key.toByteArray(), key.size() + Document.PADDING);
        if ((padded[0] != '{' && padded[0] != '[') || keys.read(padded, 0, out) != key.size()) {
            throw badKey(text);
        }
    }

    /** Whether a key is written as its number of days, months or microseconds. */
    private boolean isCount() {
        return keyType == SimpleType.DATE
                || keyType == SimpleType.TIMESTAMP
                || keyType == SimpleType.TIMESTAMP_NTZ
                || keyType instanceof YearMonthIntervalType
                || keyType instanceof DayTimeIntervalType;
    }

    private BadValue badKey(String text) {
        return new BadValue(keyType, text, "is no such key", "Correct the key, or declare the map's keys as string.");
    }
}
