package dev.freshet.connectors.avro;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Puts together the writer of columns under an Avro schema, or refuses a pair that does not go together. */
final class ValueWriters {
    private ValueWriters() {}

    /** A writer that takes all columns as one {@link StructColumn}. */
    static ValueWriter ofRows(StructType columns, Schema schema) {
        if (Schemas.isRow(schema) || columns.size() != 1) {
            return of("", columns, schema);
        }
        return field(0, of(columns.field(0).name(), columns.field(0).type(), schema));
    }

    private static ValueWriter of(String path, DataType type, Schema schema) {
        ValueWriter absent = nullWriter(path, schema);
        ValueWriter present = type == SimpleType.VOID ? absent : present(path, type, schema);
        if (present == null) {
            throw incompatible((path.isEmpty() ? "A row" : "The column `" + path + "`") + " is " + type.sql()
                    + ", which cannot be written as Avro's " + Schemas.describe(schema) + ". Convert it with CAST");
        }
        return (column, row, output) -> (column.isNull(row) ? absent : present).write(column, row, output);
    }

    private static ValueWriter nullWriter(String path, Schema schema) {
        if (schema.getType() == Schema.Type.NULL) {
            return (column, row, output) -> {};
        }
        if (schema.isNullable()) {
            int branch = schema.getIndexNamed("null");
            return (column, row, output) -> output.writeLong(branch);
        }
        return (column, row, output) -> {
            throw new FreshetException(
                    AvroError.AVRO_CANNOT_WRITE_NULL_FIELD,
                    "The column `" + path + "` has a null, which Avro's " + Schemas.describe(schema)
                            + " cannot hold. Use coalesce, or make the field a union with null.");
        };
    }

    private static @Nullable ValueWriter present(String path, DataType type, Schema schema) {
        if (schema.isUnion()) {
            return type instanceof StructType members
                            && Schemas.widestBranch(schema).isEmpty()
                    ? members(path, members, schema)
                    : branch(path, type, schema);
        }
        if (schema.getType() == Schema.Type.RECORD && type instanceof StructType struct) {
            return record(path, struct, schema);
        }
        if (schema.getType() == Schema.Type.ARRAY && type instanceof ArrayType array) {
            return array(of(path, array.element(), schema.getElementType()));
        }
        if (schema.getType() == Schema.Type.MAP && type instanceof MapType map) {
            return map(of(path, map.value(), schema.getValueType()));
        }
        return ScalarWriters.of(path, type, schema);
    }

    /** Writes to the first branch that takes the type. A bigint tries long before int. */
    private static @Nullable ValueWriter branch(String path, DataType type, Schema union) {
        List<Schema> branches = new ArrayList<>(Schemas.branches(union));
        branches.sort(Comparator.comparing(branch -> type == SimpleType.BIGINT && branch.getType() == Schema.Type.INT));
        for (Schema branch : branches) {
            ValueWriter writer = present(path, type, branch);
            if (writer != null) {
                return tagged(union.getTypes().indexOf(branch), writer);
            }
        }
        return null;
    }

    private static ValueWriter tagged(int branch, ValueWriter writer) {
        return (column, row, output) -> {
            output.writeLong(branch);
            writer.write(column, row, output);
        };
    }

    private static @Nullable ValueWriter members(String path, StructType members, Schema union) {
        List<Schema> branches = Schemas.branches(union);
        Map<Integer, ValueWriter> byField = new TreeMap<>();
        for (int branch = 0; branch < branches.size(); branch++) {
            int index = Schemas.memberIndex(members, branches, branch);
            if (index >= 0) {
                Field member = members.field(index);
                ValueWriter writer = of(inside(path, member.name()), member.type(), branches.get(branch));
                byField.put(index, tagged(union.getTypes().indexOf(branches.get(branch)), writer));
            }
        }
        if (byField.size() != members.size()) {
            return branch(path, members, union);
        }
        ValueWriter[] writers = byField.values().toArray(ValueWriter[]::new);
        ValueWriter absent = nullWriter(path, union);
        return (column, row, output) -> {
            List<Column> fields = ((StructColumn) column).fields();
            int written = 0;
            for (int index = 0; index < writers.length; index++) {
                if (!fields.get(index).isNull(row)) {
                    writers[index].write(fields.get(index), row, output);
                    written++;
                }
            }
            if (written == 0) {
                absent.write(column, row, output);
            } else if (written > 1) {
                throw ScalarWriters.cannotWrite(path, "several members that are not null, where a union takes one");
            }
        };
    }

    private static ValueWriter record(String path, StructType struct, Schema schema) {
        Map<Integer, ValueWriter> byPosition = new TreeMap<>();
        for (int index = 0; index < struct.size(); index++) {
            String name = inside(path, struct.field(index).name());
            Schema.Field field = Schemas.field(schema, struct.field(index).name())
                    .filter(found -> !byPosition.containsKey(found.pos()))
                    .orElseThrow(() -> incompatible("The Avro record `" + schema.getFullName()
                            + "` has no field for the column `" + name + "`. Leave the column out"));
            byPosition.put(
                    field.pos(), field(index, of(name, struct.field(index).type(), field.schema())));
        }
        schema.getFields().forEach(field -> byPosition.computeIfAbsent(field.pos(), unused -> missing(path, field)));
        ValueWriter[] writers = byPosition.values().toArray(ValueWriter[]::new);
        return (column, row, output) -> {
            for (ValueWriter writer : writers) {
                writer.write(column, row, output);
            }
        };
    }

    private static ValueWriter field(int index, ValueWriter writer) {
        return (column, row, output) ->
                writer.write(((StructColumn) column).fields().get(index), row, output);
    }

    private static ValueWriter missing(String path, Schema.Field field) {
        if (field.hasDefaultValue()) {
            byte[] encoded = Schemas.encodedDefault(field);
            return (column, row, output) -> output.buffer().append(encoded);
        }
        if (!field.schema().isNullable()) {
            throw incompatible("The Avro field `" + inside(path, field.name())
                    + "` has no default, and there is no such column. Select one");
        }
        return nullWriter(path, field.schema());
    }

    private static ValueWriter array(ValueWriter element) {
        return (column, row, output) -> {
            ArrayColumn array = (ArrayColumn) column;
            beginItems(array.ends()[row] - array.starts()[row], output);
            for (int index = array.starts()[row]; index < array.ends()[row]; index++) {
                element.write(array.elements(), index, output);
            }
            output.writeLong(0);
        };
    }

    private static ValueWriter map(ValueWriter value) {
        return (column, row, output) -> {
            MapColumn map = (MapColumn) column;
            beginItems(map.ends()[row] - map.starts()[row], output);
            for (int index = map.starts()[row]; index < map.ends()[row]; index++) {
                ScalarWriters.writeBytes(map.keys(), index, output);
                value.write(map.values(), index, output);
            }
            output.writeLong(0);
        };
    }

    private static void beginItems(int count, AvroOutput output) {
        if (count > 0) {
            output.writeLong(count);
        }
    }

    private static String inside(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    private static FreshetException incompatible(String problemAndRemedy) {
        return new FreshetException(
                AvroError.AVRO_INCOMPATIBLE_SCHEMA, problemAndRemedy + ", or change the Avro schema.");
    }
}
