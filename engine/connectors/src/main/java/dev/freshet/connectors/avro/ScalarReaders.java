package dev.freshet.connectors.avro;

import dev.freshet.api.column.BooleanBuilder;
import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.DoubleBuilder;
import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.connectors.cell.BadValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The readers of values that have no parts. A value may go into any column that holds it without loss. */
final class ScalarReaders {
    private static final String REMEDY = "Declare a wider type.";

    /** Far more than 38 digits at any sensible scale, and few enough to convert quickly. */
    private static final int MAX_DECIMAL_BYTES = 256;

    private ScalarReaders() {}

    /** Null if no value of the schema suits the type. */
    static @Nullable ValueReader of(Schema written, DataType type) {
        return switch (written.getType()) {
            case BOOLEAN ->
                type == SimpleType.BOOLEAN
                        ? (input, column) -> ((BooleanBuilder) column).append(input.readBoolean())
                        : null;
            case INT, LONG -> integer(written, type);
            case FLOAT ->
                type == SimpleType.FLOAT || type == SimpleType.DOUBLE
                        ? (input, column) -> ((DoubleBuilder) column).append(input.readFloat())
                        : null;
            case DOUBLE ->
                type == SimpleType.DOUBLE
                        ? (input, column) -> ((DoubleBuilder) column).append(input.readDouble())
                        : null;
            case ENUM -> type == SimpleType.STRING ? symbol(written.getEnumSymbols()) : null;
            case STRING, BYTES, FIXED -> bytes(written, type);
            default -> null;
        };
    }

    private static @Nullable ValueReader integer(Schema written, DataType type) {
        DataType natural = SqlTypes.integer(written);
        boolean isNumber = natural == SimpleType.INT || natural == SimpleType.BIGINT;
        if (type instanceof DecimalType decimal) {
            return isNumber
                    ? (input, column) -> appendDecimal(BigDecimal.valueOf(input.readLong()), decimal, column)
                    : null;
        }
        if (type instanceof YearMonthIntervalType || type instanceof DayTimeIntervalType) {
            long max = type instanceof YearMonthIntervalType ? Integer.MAX_VALUE : Long.MAX_VALUE;
            return isNumber || natural.getClass() == type.getClass() ? scaled(type, max, 1) : null;
        }
        if (!(type instanceof SimpleType simple)) {
            return null;
        }
        return switch (simple) {
            case TINYINT -> scaled(type, Byte.MAX_VALUE, 1);
            case SMALLINT -> scaled(type, Short.MAX_VALUE, 1);
            case INT -> scaled(type, Integer.MAX_VALUE, 1);
            case BIGINT -> (input, column) -> ((LongBuilder) column).append(input.readLong());
            case FLOAT ->
                isNumber ? (input, column) -> ((DoubleBuilder) column).append((float) input.readLong()) : null;
            case DOUBLE ->
                isNumber ? (input, column) -> ((DoubleBuilder) column).append((double) input.readLong()) : null;
            case DATE -> natural == type || natural == SimpleType.INT ? scaled(type, Integer.MAX_VALUE, 1) : null;
            case TIMESTAMP, TIMESTAMP_NTZ -> timestamp(written, natural, type);
            default -> null;
        };
    }

    /** A bare long counts milliseconds, as in Spark. */
    private static @Nullable ValueReader timestamp(Schema written, DataType natural, DataType type) {
        return switch (Schemas.logicalName(written)) {
            case "timestamp-micros", "local-timestamp-micros" -> scaled(type, Long.MAX_VALUE, 1);
            case "timestamp-millis", "local-timestamp-millis" -> scaled(type, Long.MAX_VALUE, Micros.PER_MILLI);
            case "timestamp-nanos", "local-timestamp-nanos" ->
                (input, column) -> ((LongBuilder) column).append(Math.floorDiv(input.readLong(), 1000));
            case "date" -> type == SimpleType.TIMESTAMP_NTZ ? scaled(type, Long.MAX_VALUE, Micros.PER_DAY) : null;
            case "" -> natural == SimpleType.BIGINT ? scaled(type, Long.MAX_VALUE, Micros.PER_MILLI) : null;
            default -> null;
        };
    }

    private static ValueReader scaled(DataType type, long max, long factor) {
        long highest = max / factor;
        long lowest = (-max - 1) / factor;
        return (input, column) -> {
            long value = input.readLong();
            if (value > highest || value < lowest) {
                throw new BadValue(type, Long.toString(value), "is out of range", REMEDY);
            }
            ((LongBuilder) column).append(value * factor);
        };
    }

    private static ValueReader symbol(List<String> symbols) {
        byte[][] texts = symbols.stream()
                .map(symbol -> symbol.getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        return (input, column) -> {
            byte[] text = texts[input.readChoice(texts.length)];
            ((BytesBuilder) column).append(text, 0, text.length);
        };
    }

    private static @Nullable ValueReader bytes(Schema written, DataType type) {
        int size = written.getType() == Schema.Type.FIXED ? written.getFixedSize() : -1;
        if (written.getLogicalType() instanceof LogicalTypes.Decimal decimal && type != SimpleType.BINARY) {
            return type instanceof DecimalType target ? decimal(size, decimal.getScale(), target) : null;
        }
        if (type != SimpleType.BINARY && (type != SimpleType.STRING || size >= 0)) {
            return null;
        }
        return (input, column) -> {
            int from = input.take(size < 0 ? input.readLong() : size);
            ((BytesBuilder) column).append(input.bytes(), from, input.position());
        };
    }

    private static ValueReader decimal(int size, int scale, DecimalType type) {
        long bound = type.isCompact() && type.scale() == scale
                ? BigInteger.TEN.pow(type.precision()).longValueExact()
                : 0;
        return (input, column) -> {
            int from = input.take(size < 0 ? input.readLong() : size);
            int length = input.position() - from;
            byte[] bytes = input.bytes();
            if (length == 0 || length > MAX_DECIMAL_BYTES || scale > 3 * MAX_DECIMAL_BYTES) {
                throw new Malformed("a decimal has " + length + " bytes and the scale " + scale);
            }
            long unscaled = bytes[from];
            for (int index = 1; index < length; index++) {
                unscaled = (unscaled << Byte.SIZE) | (bytes[from + index] & 0xFF);
            }
            if (length <= Long.BYTES && unscaled < bound && unscaled > -bound) {
                ((LongBuilder) column).append(unscaled);
            } else {
                appendDecimal(new BigDecimal(new BigInteger(bytes, from, length), scale), type, column);
            }
        };
    }

    private static void appendDecimal(BigDecimal value, DecimalType type, ColumnBuilder column) {
        BigDecimal fitted = value.setScale(type.scale(), RoundingMode.DOWN);
        if (fitted.compareTo(value) != 0 || fitted.precision() > type.precision()) {
            throw new BadValue(type, value.toPlainString(), "has too many digits", REMEDY);
        }
        column.appendValue(fitted);
    }
}
