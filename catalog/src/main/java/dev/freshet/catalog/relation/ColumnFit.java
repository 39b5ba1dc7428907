package dev.freshet.catalog.relation;

import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.Optional;

/** The rule on the columns that a query may append to a table. They go by name, and no value may change on the way. */
public final class ColumnFit {

    private ColumnFit() {}

    /** The first thing about {@code written} that {@code table} cannot hold, as a sentence with its remedy. */
    public static Optional<String> firstMisfit(StructType written, StructType table) {
        for (Field column : written.fields()) {
            int index = table.indexOf(column.name());
            if (index < 0) {
                return Optional.of("It has no column `" + column.name() + "`."
                        + Suggestions.didYouMean(column.name(), table.names())
                        + " Rename it with AS, or add it to the table.");
            }
            DataType wanted = table.field(index).type();
            if (!fits(column.type(), wanted)) {
                return Optional.of("Its column `" + column.name() + "` is " + wanted.sql() + ", and the query gives "
                        + column.type().sql() + ". Add a CAST, or change the table.");
            }
        }
        return Optional.empty();
    }

    /** A float is no fit for a double: it is kept as its shortest digits, which spell another double. */
    private static boolean fits(DataType written, DataType wanted) {
        if (written instanceof StructType from && wanted instanceof StructType to) {
            return from.names().stream().map(from::indexOf).distinct().count() == from.size()
                    && firstMisfit(from, to).isEmpty();
        }
        if (written instanceof ArrayType from && wanted instanceof ArrayType to) {
            return fits(from.element(), to.element());
        }
        if (written instanceof MapType from && wanted instanceof MapType to) {
            return fits(from.key(), to.key()) && fits(from.value(), to.value());
        }
        if (written == SimpleType.FLOAT) {
            return wanted == SimpleType.FLOAT;
        }
        return written == SimpleType.VOID || SchemaChange.reads(written, wanted);
    }
}
