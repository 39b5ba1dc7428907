package dev.freshet.connectors.avro;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.connectors.document.FormatError;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** Makes the Avro schema of some columns, with Spark's types and names. Every value may be null. */
enum AvroTypes {
    /** Null is the last branch of each union, so messages are byte for byte those of Spark's {@code to_avro}. */
    SPARK,
    /** Every field defaults to null, without which a registry would refuse a later version that adds a column. */
    EVOLVABLE;

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

    /** The option {@code avroSchema}, or else the schema of the columns. */
    Schema schemaFor(StructType columns, Options options) {
        try {
            return options.find(AvroFormat.AVRO_SCHEMA)
                    .orElseGet(() -> record(
                            columns,
                            options.get(AvroFormat.RECORD_NAME),
                            options.find(AvroFormat.RECORD_NAMESPACE).orElse("")));
        } catch (AvroRuntimeException e) {
            throw new FreshetException(
                    AvroError.AVRO_INCOMPATIBLE_SCHEMA, "The columns make no Avro schema: " + e.getMessage(), e);
        }
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** Refuses a type that Avro has no counterpart of. */
    static void check(String column, DataType type) {
        if (type instanceof StructType struct) {
            struct.fields().forEach(field -> check(column + "." + field.name(), field.type()));
        } else if (type instanceof ArrayType array) {
            check(column, array.element());
        } else if (type instanceof MapType map && map.key() == SimpleType.STRING) {
            check(column, map.value());
        } else if (type instanceof MapType || type == SimpleType.INTERVAL) {
            throw new FreshetException(
                    FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                    "The column `" + column + "` is " + type.sql() + ", which Avro cannot hold. "
                            + (type instanceof MapType ? "The keys of its maps are strings." : "Cast it to string."));
        }
    }

    private Schema record(StructType struct, String name, String namespace) {
        String inner = namespace.isEmpty() ? name : namespace + "." + name;
        List<Schema.Field> fields = new ArrayList<>();
        for (Field field : struct.fields()) {
            if (!isName(field.name())) {
                throw new FreshetException(
                        AvroError.AVRO_INCOMPATIBLE_SCHEMA,
                        "`" + field.name() + "` cannot name an Avro field, which takes letters, digits and '_' and"
                                + " starts with no digit. Rename it with AS.");
            }
            Schema schema = nullable(field.type(), field.name(), inner);
            fields.add(new Schema.Field(field.name(), schema, null, this == SPARK ? null : JsonProperties.NULL_VALUE));
        }
        return Schema.createRecord(name, null, namespace, false, fields);
    }

    private Schema nullable(DataType type, String name, String namespace) {
        Schema nothing = Schema.create(Schema.Type.NULL);
        if (type == SimpleType.VOID) {
            return nothing;
        }
        Schema value = convert(type, name, namespace);
        return this == SPARK ? Schema.createUnion(value, nothing) : Schema.createUnion(nothing, value);
    }

    private Schema convert(DataType type, String name, String namespace) {
        if (type instanceof SimpleType simple) {
            return simple(simple);
        }
        if (type instanceof StructType struct) {
            return record(struct, name, namespace);
        }
        if (type instanceof ArrayType array) {
            return Schema.createArray(nullable(array.element(), name, namespace));
        }
        if (type instanceof MapType map) {
            return Schema.createMap(nullable(map.value(), name, namespace));
        }
        if (type instanceof DecimalType decimal) {
            int size = BigInteger.TEN.pow(decimal.precision()).bitLength() / Byte.SIZE + 1;
            return LogicalTypes.decimal(decimal.precision(), decimal.scale())
                    .addToSchema(Schema.createFixed("fixed", null, namespace + "." + name, size));
        }
        Schema interval = Schema.create(type instanceof YearMonthIntervalType ? Schema.Type.INT : Schema.Type.LONG);
        interval.addProp(SqlTypes.TYPE_PROPERTY, type.sql());
        return interval;
    }

    private static Schema simple(SimpleType type) {
        return switch (type) {
            case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
            case TINYINT, SMALLINT, INT -> Schema.create(Schema.Type.INT);
            case BIGINT -> Schema.create(Schema.Type.LONG);
            case FLOAT -> Schema.create(Schema.Type.FLOAT);
            case DOUBLE -> Schema.create(Schema.Type.DOUBLE);
            case STRING -> Schema.create(Schema.Type.STRING);
            case BINARY -> Schema.create(Schema.Type.BYTES);
            case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
            case TIMESTAMP -> LogicalTypes.timestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
            case TIMESTAMP_NTZ -> LogicalTypes.localTimestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
            case VOID, INTERVAL -> throw new IllegalArgumentException(type.sql() + " has no Avro values");
        };
    }
}
