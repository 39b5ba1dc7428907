package dev.freshet.connectors.json;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.cell.CellTypes;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.LegacyText;
import dev.freshet.connectors.document.Sampling;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Notes the shape of every record, and appends a row without columns for it. */
final class ShapeReader implements RecordReader {
    private static final Option<Boolean> PRIMITIVES_AS_STRING = Option.flag(
                    "primitivesAsString", "Whether numbers and booleans are inferred as strings.")
            .withDefault("false");
    private static final Option<Boolean> PREFERS_DECIMAL = Option.flag(
                    "prefersDecimal", "Whether numbers with a fraction are inferred as decimals.")
            .withDefault("false");
    private static final Option<Boolean> INFER_TIMESTAMP = Option.flag(
                    "inferTimestamp", "Whether strings that are dates and times are inferred as timestamps.")
            .withDefault("false");
    static final List<Option<?>> OPTIONS =
            List.of(PRIMITIVES_AS_STRING, PREFERS_DECIMAL, INFER_TIMESTAMP, Sampling.RATIO);

    private static final int MAX_FIELDS = 20_000;
    private static final Pattern INTEGER = Pattern.compile("-?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,40}(?:\\.\\d{1,40})?(?:[eE][+-]?\\d\\d?)?");

    private final Syntax syntax = new Syntax(true);
    private final Shape root = new Shape("");
    private final TextBuffer buffer = new TextBuffer();
    private final Sampling sampling;
    private final CellTypes types;
    private final boolean primitivesAsString;
    private final boolean prefersDecimal;
    private final boolean infersTimestamp;
    private int fieldCount;

    ShapeReader(Options options, ZoneId timeZone) {
        sampling = new Sampling(options);
        types = new CellTypes(Conventions.of(options, timeZone, Map.of()));
        primitivesAsString = options.get(PRIMITIVES_AS_STRING);
        prefersDecimal = options.get(PREFERS_DECIMAL);
        infersTimestamp = options.get(INFER_TIMESTAMP);
        root.addObject();
    }

    /** The columns so far. A type that no value has shown is void. */
    StructType schema() {
        return (StructType) root.type();
    }

    /** Takes a record that is known to be strict JSON. */
    @Override
    public int readObject(byte[] bytes, int start, StructBuilder rows) {
        rows.endRow();
        return sampling.takesNext() ? read(bytes, start, root) : syntax.skipValue(bytes, start);
    }

    private int read(byte[] bytes, int start, Shape shape) {
        if (bytes[start] == '{') {
            return readFields(bytes, start, shape.addObject());
        }
        if (bytes[start] == '[') {
            return readElements(bytes, start, shape.addArray());
        }
        int end = syntax.skipValue(bytes, start);
        if (shape.isString() || bytes[start] == 'n') {
            return end;
        }
        if (bytes[start] == '"') {
            addString(text(bytes, start, end), shape);
        } else if (primitivesAsString) {
            shape.add(SimpleType.STRING);
        } else if (bytes[start] == 't' || bytes[start] == 'f') {
            shape.add(SimpleType.BOOLEAN);
        } else {
            shape.add(typeOfNumber(new String(bytes, start, end - start, StandardCharsets.US_ASCII)));
        }
        return end;
    }

    private int readFields(byte[] bytes, int start, Map<String, Shape> fields) {
        Map<Shape, String> spellings = new HashMap<>();
        int at = syntax.skipSpace(bytes, start + 1);
        for (boolean first = true; bytes[at] != '}'; first = false) {
            int nameStart = first ? at : syntax.skipComma(bytes, at, '}');
            int nameEnd = Syntax.skipName(bytes, nameStart);
            String name = text(bytes, nameStart, nameEnd);
            Shape field = fields.computeIfAbsent(name, this::newField);
            String earlier = spellings.put(field, name);
            if (earlier != null && !earlier.equals(name)) {
                throw new FreshetException(
                        ConnectorError.COLUMN_ALREADY_EXISTS,
                        "A record has both `" + earlier + "` and `" + name + "`, but the names of columns must differ"
                                + " in more than letter case. Give the table a `schema` with one of them.");
            }
            at = syntax.skipSpace(bytes, read(bytes, syntax.skipColon(bytes, nameEnd), field));
        }
        return at + 1;
    }

    private Shape newField(String name) {
        if (++fieldCount > MAX_FIELDS) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "The sample has more than " + MAX_FIELDS + " different fields. Give the table a `schema`, with a"
                            + " map for an object whose names are data.");
        }
        return new Shape(name);
    }

    private int readElements(byte[] bytes, int start, Shape element) {
        int at = syntax.skipSpace(bytes, start + 1);
        for (boolean first = true; bytes[at] != ']'; first = false) {
            at = syntax.skipSpace(bytes, read(bytes, first ? at : syntax.skipComma(bytes, at, ']'), element));
        }
        return at + 1;
    }

    private void addString(String text, Shape shape) {
        if (CellTypes.isNotFinite(text)) {
            shape.addNotFinite();
        } else if (prefersDecimal && DECIMAL.matcher(text).matches()) {
            shape.add(decimalOr(SimpleType.STRING, text));
        } else if (infersTimestamp && !CellTypes.isAmbiguous(text) && types.ofTime(text) != SimpleType.STRING) {
            shape.add(SimpleType.TIMESTAMP);
        } else if (!text.isEmpty()) {
            shape.add(SimpleType.STRING);
        }
    }

    private DataType typeOfNumber(String number) {
        if (INTEGER.matcher(number).matches()) {
            DataType type = CellTypes.ofInteger(number);
            return type == SimpleType.INT ? SimpleType.BIGINT : type;
        }
        return prefersDecimal && DECIMAL.matcher(number).matches()
                ? decimalOr(SimpleType.DOUBLE, number)
                : SimpleType.DOUBLE;
    }

    private static DataType decimalOr(DataType otherwise, String number) {
        BigDecimal value = new BigDecimal(number);
        int scale = Math.max(0, value.scale());
        int precision = Math.max(value.setScale(scale).precision(), scale);
        return precision > DecimalType.MAX_PRECISION ? otherwise : new DecimalType(precision, scale);
    }

    private String text(byte[] bytes, int quote, int end) {
        Escapes.resolve(bytes, quote, end, buffer);
        return LegacyText.decode(buffer.array(), 0, buffer.size());
    }
}
