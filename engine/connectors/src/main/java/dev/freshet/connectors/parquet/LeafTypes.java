package dev.freshet.connectors.parquet;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.ObjectColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.columnar.Unreadable;
import dev.freshet.connectors.columnar.Widening;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UnknownLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;

/** Gives a physical column the SQL type that its annotation calls for. */
final class LeafTypes {
    private static final DecimalType UNSIGNED_BIGINT = new DecimalType(20, 0);
    private static final int NANOS_PER_MICRO = 1000;

    private LeafTypes() {}

    static DataType typeOf(Stored.Leaf leaf) {
        PrimitiveType stored = leaf.column().getPrimitiveType();
        LogicalTypeAnnotation annotation = stored.getLogicalTypeAnnotation();
        if (annotation instanceof DecimalLogicalTypeAnnotation decimal) {
            if (decimal.getPrecision() > DecimalType.MAX_PRECISION) {
                throw Unreadable.unsupported(leaf.path(), "a decimal of " + decimal.getPrecision() + " digits");
            }
            return new DecimalType(decimal.getPrecision(), decimal.getScale());
        }
        if (annotation instanceof IntLogicalTypeAnnotation integer) {
            return switch (integer.getBitWidth() * (integer.isSigned() ? 1 : 2)) {
                case Byte.SIZE -> SimpleType.TINYINT;
                case Short.SIZE -> SimpleType.SMALLINT;
                case Integer.SIZE -> SimpleType.INT;
                case Long.SIZE -> SimpleType.BIGINT;
                default -> UNSIGNED_BIGINT;
            };
        }
        if (annotation instanceof TimestampLogicalTypeAnnotation timestamp) {
            return timestamp.isAdjustedToUTC() ? SimpleType.TIMESTAMP : SimpleType.TIMESTAMP_NTZ;
        }
        if (annotation instanceof TimeLogicalTypeAnnotation) {
            return DayTimeIntervalType.DAY_TO_SECOND;
        }
        if (annotation instanceof DateLogicalTypeAnnotation) {
            return SimpleType.DATE;
        }
        if (annotation instanceof UnknownLogicalTypeAnnotation) {
            return SimpleType.VOID;
        }
        boolean isText = annotation instanceof StringLogicalTypeAnnotation
                || annotation instanceof EnumLogicalTypeAnnotation
                || annotation instanceof JsonLogicalTypeAnnotation;
        return switch (stored.getPrimitiveTypeName()) {
            case BOOLEAN -> SimpleType.BOOLEAN;
            case INT32 -> SimpleType.INT;
            case INT64 -> SimpleType.BIGINT;
            case INT96 -> SimpleType.TIMESTAMP;
            case FLOAT -> SimpleType.FLOAT;
            case DOUBLE -> SimpleType.DOUBLE;
            case BINARY, FIXED_LEN_BYTE_ARRAY -> isText ? SimpleType.STRING : SimpleType.BINARY;
        };
    }

    /** Turns a column as {@link Values} decoded it into one of the leaf's own type, in place where it can. */
    static UnaryOperator<Column> conversion(Stored.Leaf leaf) {
        DataType type = typeOf(leaf);
        LogicalTypeAnnotation annotation = leaf.column().getPrimitiveType().getLogicalTypeAnnotation();
        if (type == SimpleType.VOID) {
            return values -> Column.repeat(type, null, values.size());
        }
        if (annotation instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
            return values -> unsigned((LongColumn) values, type);
        }
        if (annotation instanceof TimestampLogicalTypeAnnotation timestamp) {
            return values -> toMicros(leaf, (LongColumn) values, timestamp.getUnit(), type);
        }
        if (annotation instanceof TimeLogicalTypeAnnotation time) {
            return values -> toMicros(leaf, (LongColumn) values, time.getUnit(), type);
        }
        if (type instanceof DecimalType decimal) {
            return values ->
                    values instanceof BytesColumn bytes ? decimals(bytes, decimal) : Widening.retype(values, decimal);
        }
        return values -> values.type() == type ? values : Widening.retype(values, type);
    }

    private static Column unsigned(LongColumn signed, DataType type) {
        long[] values = signed.values();
        if (type instanceof DecimalType) {
            Object[] decimals = new Object[signed.size()];
            Arrays.setAll(decimals, row -> new BigDecimal(Long.toUnsignedString(values[row])));
            return new ObjectColumn(type, decimals.length, decimals, signed.nulls());
        }
        for (int row = 0; row < signed.size(); row++) {
            values[row] = Integer.toUnsignedLong((int) values[row]);
        }
        return Widening.retype(signed, type);
    }

    private static Column toMicros(
            Stored.Leaf leaf, LongColumn times, LogicalTypeAnnotation.TimeUnit unit, DataType type) {
        if (unit == LogicalTypeAnnotation.TimeUnit.MILLIS) {
            return Widening.multiply(leaf.path(), times, Micros.PER_MILLI, type);
        }
        if (unit == LogicalTypeAnnotation.TimeUnit.NANOS) {
            long[] values = times.values();
            for (int row = 0; row < times.size(); row++) {
                values[row] = Math.floorDiv(values[row], NANOS_PER_MICRO);
            }
        }
        return Widening.retype(times, type);
    }

    /** Reads unscaled values in two's complement, most significant byte first. */
    private static Column decimals(BytesColumn bytes, DecimalType type) {
        byte[] data = bytes.data();
        ColumnBuilder decimals = ColumnBuilder.of(type, bytes.size());
        for (int row = 0; row < bytes.size(); row++) {
            int start = bytes.starts()[row];
            int end = bytes.ends()[row];
            if (bytes.isNull(row)) {
                decimals.appendNull();
            } else if (decimals instanceof LongBuilder compact) {
                long unscaled = start < end && data[start] < 0 ? -1 : 0;
                for (int at = start; at < end; at++) {
                    unscaled = Math.multiplyExact(unscaled, 1 << Byte.SIZE) | (data[at] & 0xFF);
                }
                compact.append(unscaled);
            } else {
                decimals.appendValue(new BigDecimal(new BigInteger(data, start, end - start), type.scale()));
            }
        }
        return decimals.build();
    }
}
