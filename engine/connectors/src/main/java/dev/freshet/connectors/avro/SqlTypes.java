package dev.freshet.connectors.avro;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** Works out the columns of an Avro schema, as Spark does. */
final class SqlTypes {
    /** Where Spark notes that an int or a long is an interval. */
    static final String TYPE_PROPERTY = "spark.sql.catalyst.type";

    /** A named type can be used again and again, so a short schema can stand for any number of fields. */
    private static final int MAX_TYPES = 100_000;

    private static final int MAX_DEPTH = 100;

    private final long maxRecursion;
    private final boolean namesMembers;
    private final List<String> enclosing = new ArrayList<>();
    private int types;

    private SqlTypes(Options options) {
        maxRecursion = options.find(AvroFormat.RECURSIVE_FIELD_MAX_DEPTH).orElse(0L);
        namesMembers = options.get(AvroFormat.STABLE_UNION_NAMES);
    }

    static StructType columns(Schema schema, Options options) {
        DataType type = new SqlTypes(options).convert(schema, 0).orElseThrow();
        return type instanceof StructType struct ? struct : StructType.of(new Field("value", type));
    }

    /** Empty for a record that has recurred too often, which is left out. */
    private Optional<DataType> convert(Schema schema, int depth) {
        if (++types > MAX_TYPES || depth > MAX_DEPTH) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "The Avro schema has more than " + MAX_TYPES + " fields or " + MAX_DEPTH
                            + " levels. Give the table a `schema` with the columns that it needs.");
        }
        return switch (schema.getType()) {
            case NULL -> Optional.of(SimpleType.VOID);
            case BOOLEAN -> Optional.of(SimpleType.BOOLEAN);
            case INT, LONG -> Optional.of(integer(schema));
            case FLOAT -> Optional.of(SimpleType.FLOAT);
            case DOUBLE -> Optional.of(SimpleType.DOUBLE);
            case STRING, ENUM -> Optional.of(SimpleType.STRING);
            case BYTES, FIXED -> Optional.of(binary(schema));
            case ARRAY -> convert(schema.getElementType(), depth + 1).map(ArrayType::new);
            case MAP -> convert(schema.getValueType(), depth + 1).map(value -> new MapType(SimpleType.STRING, value));
            case RECORD -> record(schema, depth + 1);
            case UNION -> union(schema, depth);
        };
    }

    static DataType integer(Schema schema) {
        return switch (Schemas.logicalName(schema)) {
            case "date" -> SimpleType.DATE;
            case "timestamp-millis", "timestamp-micros" -> SimpleType.TIMESTAMP;
            case "local-timestamp-millis", "local-timestamp-micros" -> SimpleType.TIMESTAMP_NTZ;
            default ->
                intervals()
                        .filter(interval -> interval.sql().equalsIgnoreCase(schema.getProp(TYPE_PROPERTY)))
                        .findFirst()
                        .orElse(schema.getType() == Schema.Type.INT ? SimpleType.INT : SimpleType.BIGINT);
        };
    }

    private static Stream<DataType> intervals() {
        List<DataType> all = new ArrayList<>();
        for (IntervalField start : IntervalField.values()) {
            for (IntervalField end : IntervalField.values()) {
                if (start.compareTo(end) <= 0 && end.compareTo(IntervalField.MONTH) <= 0) {
                    all.add(new YearMonthIntervalType(start, end));
                } else if (start.compareTo(end) <= 0 && start.compareTo(IntervalField.DAY) >= 0) {
                    all.add(new DayTimeIntervalType(start, end));
                }
            }
        }
        return all.stream();
    }

    private static DataType binary(Schema schema) {
        if (!(schema.getLogicalType() instanceof LogicalTypes.Decimal decimal)) {
            return SimpleType.BINARY;
        }
        if (decimal.getPrecision() > DecimalType.MAX_PRECISION) {
            throw new FreshetException(
                    AvroError.AVRO_INCOMPATIBLE_SCHEMA,
                    "The Avro schema has a decimal of " + decimal.getPrecision() + " digits, and SQL's have at most "
                            + DecimalType.MAX_PRECISION + ". Give the table a `schema` with a narrower one.");
        }
        return new DecimalType(decimal.getPrecision(), decimal.getScale());
    }

    private Optional<DataType> record(Schema schema, int depth) {
        int recursion = Collections.frequency(enclosing, schema.getFullName());
        if (recursion > 0 && maxRecursion == 0) {
            throw new FreshetException(
                    AvroError.AVRO_INCOMPATIBLE_SCHEMA,
                    "The Avro record `" + schema.getFullName() + "` contains itself. Set `recursiveFieldMaxDepth`"
                            + " to the number of levels to read, or give the table a `schema`.");
        }
        if (recursion > 0 && recursion >= maxRecursion) {
            return Optional.empty();
        }
        enclosing.add(schema.getFullName());
        List<Field> fields = new ArrayList<>();
        for (Schema.Field field : schema.getFields()) {
            convert(field.schema(), depth).ifPresent(type -> fields.add(new Field(field.name(), type)));
        }
        enclosing.remove(enclosing.size() - 1);
        return Optional.of(new StructType(fields));
    }

    private Optional<DataType> union(Schema schema, int depth) {
        Optional<Schema> widest = Schemas.widestBranch(schema);
        if (widest.isPresent()) {
            return convert(widest.get(), depth);
        }
        List<Schema> branches = Schemas.branches(schema);
        List<Field> members = new ArrayList<>();
        for (int index = 0; index < branches.size(); index++) {
            String name = namesMembers ? "member_" + branches.get(index).getName() : "member" + index;
            convert(branches.get(index), depth + 1).ifPresent(type -> members.add(new Field(name, type)));
        }
        return Optional.of(new StructType(members));
    }
}
