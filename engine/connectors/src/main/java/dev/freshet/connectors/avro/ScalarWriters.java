package dev.freshet.connectors.avro;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The writers of values that have no parts and are not null. */
final class ScalarWriters {
    private ScalarWriters() {}

    /** Null if the schema cannot hold values of the type. */
    static @Nullable ValueWriter of(String path, DataType type, Schema schema) {
        boolean isWhole = type == SimpleType.TINYINT
                || type == SimpleType.SMALLINT
                || type == SimpleType.INT
                || type == SimpleType.BIGINT;
        if (schema.getLogicalType() instanceof LogicalTypes.Decimal target) {
            return type instanceof DecimalType decimal ? decimal(path, decimal, schema, target) : null;
        }
        return switch (schema.getType()) {
            case BOOLEAN ->
                type == SimpleType.BOOLEAN
                        ? (column, row, output) ->
                                output.buffer().appendByte(((BooleanColumn) column).values()[row] ? 1 : 0)
                        : null;
            case INT ->
                isWhole || type == SimpleType.DATE || type instanceof YearMonthIntervalType ? int32(path) : null;
            case LONG ->
                isWhole || type instanceof DayTimeIntervalType ? ScalarWriters::writeLong : time(path, type, schema);
            case FLOAT ->
                type == SimpleType.FLOAT
                        ? (column, row, output) -> output.writeLittleEndian(
                                Float.floatToRawIntBits((float) ((DoubleColumn) column).values()[row]), Float.BYTES)
                        : null;
            case DOUBLE ->
                type == SimpleType.FLOAT || type == SimpleType.DOUBLE
                        ? (column, row, output) -> output.writeLittleEndian(
                                Double.doubleToRawLongBits(((DoubleColumn) column).values()[row]), Double.BYTES)
                        : null;
            case STRING -> type == SimpleType.STRING ? ScalarWriters::writeBytes : null;
            case BYTES -> type == SimpleType.BINARY ? ScalarWriters::writeBytes : null;
            case FIXED -> type == SimpleType.BINARY ? fixed(path, schema.getFixedSize()) : null;
            case ENUM -> type == SimpleType.STRING ? symbol(path, schema) : null;
            default -> null;
        };
    }

    static void writeBytes(Column column, int row, AvroOutput output) {
        BytesColumn bytes = (BytesColumn) column;
        output.writeBytes(bytes.data(), bytes.starts()[row], bytes.ends()[row]);
    }

    private static void writeLong(Column column, int row, AvroOutput output) {
        output.writeLong(((LongColumn) column).values()[row]);
    }

    private static ValueWriter int32(String path) {
        return (column, row, output) -> {
            long value = ((LongColumn) column).values()[row];
            if (value != (int) value) {
                throw cannotWrite(path, value + ", which is too large for an int");
            }
            output.writeLong(value);
        };
    }

    /** A bare long counts milliseconds, as in Spark. */
    private static @Nullable ValueWriter time(String path, DataType type, Schema schema) {
        if (type != SimpleType.TIMESTAMP && type != SimpleType.TIMESTAMP_NTZ) {
            return null;
        }
        return switch (Schemas.logicalName(schema)) {
            case "timestamp-micros", "local-timestamp-micros" -> ScalarWriters::writeLong;
            case "timestamp-millis", "local-timestamp-millis", "" ->
                (column, row, output) ->
                        output.writeLong(Math.floorDiv(((LongColumn) column).values()[row], Micros.PER_MILLI));
            case "timestamp-nanos", "local-timestamp-nanos" ->
                (column, row, output) -> {
                    long micros = ((LongColumn) column).values()[row];
                    if (micros > Long.MAX_VALUE / 1000 || micros < Long.MIN_VALUE / 1000) {
                        throw cannotWrite(path, column.get(row) + ", which is too far from 1970 for nanoseconds");
                    }
                    output.writeLong(micros * 1000);
                };
            default -> null;
        };
    }

    private static ValueWriter fixed(String path, int size) {
        return (column, row, output) -> {
            BytesColumn bytes = (BytesColumn) column;
            int length = bytes.ends()[row] - bytes.starts()[row];
            if (length != size) {
                throw cannotWrite(path, "a value of " + length + " bytes, where the size is fixed at " + size);
            }
            output.buffer().append(bytes.data(), bytes.starts()[row], bytes.ends()[row]);
        };
    }

    private static ValueWriter symbol(String path, Schema schema) {
        return (column, row, output) -> {
            String symbol = ((BytesColumn) column).string(row);
            if (!schema.hasEnumSymbol(symbol)) {
                throw cannotWrite(path, "'" + symbol + "', which is none of the symbols " + schema.getEnumSymbols());
            }
            output.writeLong(schema.getEnumOrdinal(symbol));
        };
    }

    private static @Nullable ValueWriter decimal(
            String path, DecimalType type, Schema schema, LogicalTypes.Decimal target) {
        int size = schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : -1;
        if (target.getScale() < type.scale()) {
            return null;
        }
        if (type.isCompact() && target.getScale() == type.scale() && target.getPrecision() >= type.precision()) {
            return (column, row, output) -> {
                long unscaled = ((LongColumn) column).values()[row];
                int bits = Long.SIZE - Long.numberOfLeadingZeros(unscaled < 0 ? ~unscaled : unscaled);
                output.writeBigEndian(unscaled, writeLength(size, bits / Byte.SIZE + 1, output));
            };
        }
        return (column, row, output) -> {
            BigDecimal value = ((BigDecimal) Objects.requireNonNull(column.get(row)))
                    .setScale(target.getScale(), RoundingMode.UNNECESSARY);
            if (value.precision() > target.getPrecision()) {
                throw cannotWrite(
                        path, value.toPlainString() + ", which has over " + target.getPrecision() + " digits");
            }
            byte[] bytes = value.unscaledValue().toByteArray();
            output.writeBigEndian(value.signum() < 0 ? -1 : 0, writeLength(size, bytes.length, output) - bytes.length);
            output.buffer().append(bytes);
        };
    }

    /** How many bytes are to follow: the fixed size, or else those needed, which are announced. */
    private static int writeLength(int fixedSize, int needed, AvroOutput output) {
        if (fixedSize >= 0) {
            return fixedSize;
        }
        output.writeLong(needed);
        return needed;
    }

    static FreshetException cannotWrite(String path, String what) {
        return new FreshetException(
                AvroError.AVRO_CANNOT_WRITE_VALUE,
                "The column `" + path + "` has " + what + ". Correct the query, or the Avro schema.");
    }
}
