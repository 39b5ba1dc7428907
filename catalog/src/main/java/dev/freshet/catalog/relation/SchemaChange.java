package dev.freshet.catalog.relation;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.List;
import java.util.Optional;

/** The rule on changing the schema of a table whose rows the platform keeps, as JSON by column name. */
final class SchemaChange {
    private static final List<List<DataType>> WIDENINGS = List.of(
            List.of(SimpleType.TINYINT, SimpleType.SMALLINT, SimpleType.INT, SimpleType.BIGINT),
            List.of(SimpleType.FLOAT, SimpleType.DOUBLE));

    private SchemaChange() {}

    /** The first column whose stored values could not be read as they are. Columns may come, go and widen. */
    static Optional<Field> firstUnreadable(StructType stored, StructType wanted) {
        return stored.fields().stream()
                .filter(field -> {
                    int index = wanted.indexOf(field.name());
                    return index >= 0
                            && !reads(field.type(), wanted.field(index).type());
                })
                .findFirst();
    }

    static boolean reads(DataType stored, DataType wanted) {
        if (stored instanceof StructType from && wanted instanceof StructType to) {
            return firstUnreadable(from, to).isEmpty();
        }
        if (stored instanceof ArrayType from && wanted instanceof ArrayType to) {
            return reads(from.element(), to.element());
        }
        if (stored instanceof MapType from && wanted instanceof MapType to) {
            return from.key().equals(to.key()) && reads(from.value(), to.value());
        }
        if (stored instanceof DecimalType from && wanted instanceof DecimalType to) {
            return to.scale() >= from.scale() && to.precision() - to.scale() >= from.precision() - from.scale();
        }
        return stored.equals(wanted)
                || WIDENINGS.stream()
                        .anyMatch(chain -> chain.contains(stored) && chain.indexOf(wanted) > chain.indexOf(stored));
    }
}
