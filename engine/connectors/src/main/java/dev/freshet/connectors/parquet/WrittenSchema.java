package dev.freshet.connectors.parquet;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.math.BigInteger;
import java.util.List;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Lays SQL types out as Parquet's. Everything but a map's key is optional, and lists have three levels. */
record WrittenSchema(TimestampLayout timestamps) {
    private static final int MAX_INT32_DIGITS = 9;

    MessageType message(StructType schema) {
        return new MessageType("freshet_schema", fields(schema));
    }

    private List<Type> fields(StructType struct) {
        return struct.fields().stream()
                .map(field -> type(field.name(), field.type(), Repetition.OPTIONAL))
                .toList();
    }

    private Type type(String name, DataType type, Repetition repetition) {
        if (type instanceof StructType struct) {
            return new GroupType(repetition, name, fields(struct));
        }
        if (type instanceof ArrayType array) {
            return Types.list(repetition)
                    .element(type("element", array.element(), Repetition.OPTIONAL))
                    .named(name);
        }
        if (type instanceof MapType map) {
            return Types.map(repetition)
                    .key(type("key", map.key(), Repetition.REQUIRED))
                    .value(type("value", map.value(), Repetition.OPTIONAL))
                    .named(name);
        }
        return primitive(type, repetition).as(annotation(type)).named(name);
    }

    private Types.PrimitiveBuilder<PrimitiveType> primitive(DataType type, Repetition repetition) {
        if (type instanceof DecimalType decimal && !decimal.isCompact()) {
            int bits = BigInteger.TEN.pow(decimal.precision()).bitLength() + 1;
            return Types.primitive(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY, repetition)
                    .length((bits + Byte.SIZE - 1) / Byte.SIZE);
        }
        return Types.primitive(physical(type), repetition);
    }

    private PrimitiveTypeName physical(DataType type) {
        if (type instanceof SimpleType simple) {
            return switch (simple) {
                case BOOLEAN, VOID -> PrimitiveTypeName.BOOLEAN;
                case TINYINT, SMALLINT, INT, DATE -> PrimitiveTypeName.INT32;
                case FLOAT -> PrimitiveTypeName.FLOAT;
                case DOUBLE -> PrimitiveTypeName.DOUBLE;
                case STRING, BINARY -> PrimitiveTypeName.BINARY;
                case TIMESTAMP ->
                    timestamps == TimestampLayout.INT96 ? PrimitiveTypeName.INT96 : PrimitiveTypeName.INT64;
                default -> PrimitiveTypeName.INT64;
            };
        }
        boolean isNarrow = type instanceof YearMonthIntervalType
                || (type instanceof DecimalType decimal && decimal.precision() <= MAX_INT32_DIGITS);
        return isNarrow ? PrimitiveTypeName.INT32 : PrimitiveTypeName.INT64;
    }

    private @Nullable LogicalTypeAnnotation annotation(DataType type) {
        if (type instanceof DecimalType decimal) {
            return LogicalTypeAnnotation.decimalType(decimal.scale(), decimal.precision());
        }
        if (!(type instanceof SimpleType simple)) {
            return null;
        }
        return switch (simple) {
            case VOID -> LogicalTypeAnnotation.unknownType();
            case TINYINT -> LogicalTypeAnnotation.intType(Byte.SIZE, true);
            case SMALLINT -> LogicalTypeAnnotation.intType(Short.SIZE, true);
            case STRING -> LogicalTypeAnnotation.stringType();
            case DATE -> LogicalTypeAnnotation.dateType();
            case TIMESTAMP_NTZ -> LogicalTypeAnnotation.timestampType(false, TimeUnit.MICROS);
            case TIMESTAMP ->
                switch (timestamps) {
                    case INT96 -> null;
                    case TIMESTAMP_MICROS -> LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS);
                    case TIMESTAMP_MILLIS -> LogicalTypeAnnotation.timestampType(true, TimeUnit.MILLIS);
                };
            default -> null;
        };
    }
}
