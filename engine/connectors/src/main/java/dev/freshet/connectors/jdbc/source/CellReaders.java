package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.column.BooleanBuilder;
import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.DoubleBuilder;
import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Chooses how the values of a database's column become those of a declared type. */
final class CellReaders {
    private static final Map<DataType, Integer> INTEGER_BITS =
            Map.of(SimpleType.TINYINT, 8, SimpleType.SMALLINT, 16, SimpleType.INT, 32, SimpleType.BIGINT, 64);

    private final DatabaseColumn source;
    private final DataType declared;
    private final Zone zone;

    private interface TextReader {
        void read(String text, ColumnBuilder column) throws UnfitValue;
    }

    private CellReaders(DatabaseColumn source, DataType declared, Zone zone) {
        this.source = source;
        this.declared = declared;
        this.zone = zone;
    }

    /** Refuses a pair of types that no value could pass between. */
    static CellReader of(DatabaseColumn source, DataType declared, Zone zone) {
        CellReaders readers = new CellReaders(source, declared, zone);
        if (declared == SimpleType.STRING && source.type() instanceof ArrayType) {
            return readers.strings(source.type());
        }
        if (declared instanceof ArrayType != source.type() instanceof ArrayType) {
            throw readers.mismatch();
        }
        return readers.reader(declared);
    }

    static boolean isInteger(DataType type) {
        return INTEGER_BITS.containsKey(type);
    }

    static boolean isNumber(DataType type) {
        return isInteger(type) || type instanceof DecimalType || type == SimpleType.FLOAT || type == SimpleType.DOUBLE;
    }

    private CellReader reader(DataType to) {
        DataType from = source.elementType();
        if (to instanceof ArrayType array) {
            return arrays(reader(array.element()));
        }
        if (to == SimpleType.STRING && from != SimpleType.BINARY) {
            return strings(from);
        }
        if (to == SimpleType.BINARY && (from == SimpleType.BINARY || from == SimpleType.STRING)) {
            return CellReaders::readBytes;
        }
        if (to == SimpleType.BOOLEAN && (from == SimpleType.BOOLEAN || isInteger(from))) {
            return CellReaders::readBoolean;
        }
        // To MySQL, BOOLEAN is another name for a small integer.
        if (isNumber(to) && (isNumber(from) || Set.of("boolean", "year").contains(source.typeName()))) {
            return numbers(from, to);
        }
        if (to == SimpleType.DATE && from == SimpleType.DATE) {
            return fromText((text, column) -> ((LongBuilder) column).append(TimeText.days(text)));
        }
        if (TimeText.isTimestamp(to) && (TimeText.isTimestamp(from) || from == SimpleType.DATE)) {
            return timestamps(from == SimpleType.TIMESTAMP, to == SimpleType.TIMESTAMP);
        }
        throw mismatch();
    }

    private FreshetException mismatch() {
        return new FreshetException(
                ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                "The column `" + source.name() + "` is declared as " + declared.sql() + ", but the database has "
                        + source.typeName() + (source.type() instanceof ArrayType ? "[]" : "") + ". Declare it as "
                        + source.type().sql() + ", and cast it in the query.");
    }

    private CellReader strings(DataType from) {
        boolean isPlainText = from == SimpleType.STRING && source.typeName().matches(".*(char|text)");
        return isPlainText ? CellReaders::readBytes : fromText((text, column) -> column.appendValue(text));
    }

    private static CellReader numbers(DataType from, DataType to) {
        if (to == SimpleType.FLOAT || to == SimpleType.DOUBLE) {
            boolean isSingle = from == SimpleType.FLOAT || to == SimpleType.FLOAT;
            return (row, index, column) -> {
                double value = isSingle ? row.getFloat(index) : row.getDouble(index);
                if (row.wasNull()) {
                    column.appendNull();
                } else {
                    ((DoubleBuilder) column).append(value);
                }
            };
        }
        if (to instanceof DecimalType decimal) {
            return fromText((text, column) -> column.appendValue(rounded(text, decimal)));
        }
        int spareBits = Long.SIZE - Objects.requireNonNull(INTEGER_BITS.get(to));
        if (!isInteger(from) && from != SimpleType.BOOLEAN) {
            return fromText((text, column) -> appendInteger(whole(text), spareBits, column));
        }
        return (row, index, column) -> {
            long value = row.getLong(index);
            if (row.wasNull()) {
                column.appendNull();
            } else {
                appendInteger(value, spareBits, column);
            }
        };
    }

    private static void appendInteger(long value, int spareBits, ColumnBuilder column) throws UnfitValue {
        if (value << spareBits >> spareBits != value) {
            throw new UnfitValue();
        }
        ((LongBuilder) column).append(value);
    }

    static long whole(String text) throws UnfitValue {
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new UnfitValue();
        }
    }

    private static BigDecimal rounded(String text, DecimalType type) throws UnfitValue {
        BigDecimal value;
        try {
            value = new BigDecimal(text).setScale(type.scale(), RoundingMode.HALF_UP);
        } catch (NumberFormatException e) {
            throw new UnfitValue();
        }
        if (value.precision() > type.precision()) {
            throw new UnfitValue();
        }
        return value;
    }

    private CellReader timestamps(boolean fromInstant, boolean toInstant) {
        boolean isTimeOfDay = source.isTimeOfDay();
        return fromText((text, column) -> {
            long micros = TimeText.micros(isTimeOfDay ? "1970-01-01 " + text : text);
            if (fromInstant != toInstant) {
                micros = toInstant ? zone.toInstant(micros) : zone.toLocal(micros);
            }
            ((LongBuilder) column).append(micros);
        });
    }

    /** Postgres does not hold an array to its column's number of dimensions, so each is checked. */
    private CellReader arrays(CellReader element) {
        return (row, index, column) -> {
            String text = row.getString(index);
            if (text == null) {
                column.appendNull();
                return;
            }
            if (!hasDimensions(text, column.type())) {
                throw new UnfitValue();
            }
            ArrayBuilder arrays = (ArrayBuilder) column;
            Array array = row.getArray(index);
            try (ResultSet elements = array.getResultSet()) {
                while (elements.next()) {
                    element.read(elements, 2, arrays.elements());
                }
            }
            arrays.endRow();
        };
    }

    private static boolean hasDimensions(String text, DataType type) {
        int at = text.indexOf('{');
        DataType inner = type;
        while (at >= 0 && text.charAt(at) == '{' && inner instanceof ArrayType array) {
            inner = array.element();
            at++;
        }
        return text.equals("{}") || (at > 0 && text.charAt(at) != '{' && !(inner instanceof ArrayType));
    }

    private static void readBytes(ResultSet row, int index, ColumnBuilder column) throws SQLException {
        byte[] bytes = row.getBytes(index);
        if (bytes == null) {
            column.appendNull();
        } else {
            ((BytesBuilder) column).append(bytes, 0, bytes.length);
        }
    }

    private static void readBoolean(ResultSet row, int index, ColumnBuilder column) throws SQLException {
        boolean value = row.getBoolean(index);
        if (row.wasNull()) {
            column.appendNull();
        } else {
            ((BooleanBuilder) column).append(value);
        }
    }

    private static CellReader fromText(TextReader reader) {
        return (row, index, column) -> {
            String text = row.getString(index);
            if (text == null) {
                column.appendNull();
            } else {
                reader.read(text, column);
            }
        };
    }
}
