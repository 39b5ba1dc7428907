package dev.freshet.connectors.orc;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.connectors.columnar.SparkTypes;
import dev.freshet.connectors.columnar.StoredNames;
import dev.freshet.connectors.columnar.Unreadable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.orc.TypeDescription;

/** Converts between ORC's types and SQL's. A type that ORC lacks is an integer with Spark's name for it attached. */
final class OrcTypes {
    private static final String SPARK_TYPE = "spark.sql.catalyst.type";

    private OrcTypes() {}

    /** The type that holds a field's values as they are. */
    static DataType toSql(TypeDescription type, String path) {
        return switch (type.getCategory()) {
            case BOOLEAN -> SimpleType.BOOLEAN;
            case BYTE -> SimpleType.TINYINT;
            case SHORT -> SimpleType.SMALLINT;
            case INT -> SparkTypes.refine(SimpleType.INT, type.getAttributeValue(SPARK_TYPE));
            case LONG -> SparkTypes.refine(SimpleType.BIGINT, type.getAttributeValue(SPARK_TYPE));
            case FLOAT -> SimpleType.FLOAT;
            case DOUBLE -> SimpleType.DOUBLE;
            case STRING, CHAR, VARCHAR -> SimpleType.STRING;
            case BINARY -> SimpleType.BINARY;
            case DATE -> SimpleType.DATE;
            case TIMESTAMP, TIMESTAMP_INSTANT -> SimpleType.TIMESTAMP;
            case DECIMAL -> new DecimalType(type.getPrecision(), type.getScale());
            case LIST -> new ArrayType(child(type, 0, path));
            case MAP -> new MapType(child(type, 0, path), child(type, 1, path));
            case STRUCT -> {
                List<String> names = type.getFieldNames();
                yield new StructType(IntStream.range(0, names.size())
                        .mapToObj(i -> new Field(names.get(i), child(type, i, StoredNames.path(path, names.get(i)))))
                        .toList());
            }
            default -> throw Unreadable.unsupported(path, type.toString());
        };
    }

    private static DataType child(TypeDescription type, int index, String path) {
        return toSql(type.getChildren().get(index), path);
    }

    static TypeDescription toOrc(DataType type) {
        if (type instanceof StructType struct) {
            TypeDescription fields = TypeDescription.createStruct();
            struct.fields().forEach(field -> fields.addField(field.name(), toOrc(field.type())));
            return fields;
        }
        if (type instanceof ArrayType array) {
            return TypeDescription.createList(toOrc(array.element()));
        }
        if (type instanceof MapType map) {
            return TypeDescription.createMap(toOrc(map.key()), toOrc(map.value()));
        }
        if (type instanceof DecimalType decimal) {
            return TypeDescription.createDecimal().withScale(decimal.scale()).withPrecision(decimal.precision());
        }
        if (!(type instanceof SimpleType simple) || type == SimpleType.TIMESTAMP_NTZ) {
            return (type instanceof YearMonthIntervalType ? TypeDescription.createInt() : TypeDescription.createLong())
                    .setAttribute(SPARK_TYPE, type.sql());
        }
        // The remaining types have the same names in ORC.
        return TypeDescription.fromString(simple.sql());
    }
}
