package dev.freshet.connectors.parquet;

import dev.freshet.connectors.columnar.StoredNames;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;

/** Interprets a file's schema, by the rules that the Parquet specification gives for present and older layouts. */
final class StoredSchema {
    private int leaves;

    private StoredSchema() {}

    static Stored.Struct of(MessageType schema) {
        return new StoredSchema().struct(schema, "", Nesting.ROWS, 0);
    }

    private Stored.Struct struct(GroupType group, String path, Nesting nesting, int definition) {
        List<String> names = new ArrayList<>();
        List<Stored> fields = new ArrayList<>();
        for (Type field : group.getFields()) {
            names.add(field.getName());
            fields.add(field(field, StoredNames.path(path, field.getName()), nesting, definition));
        }
        return new Stored.Struct(names, fields, nesting, definition);
    }

    /** A field of a group that is defined at the level {@code parent}. */
    private Stored field(Type field, String path, Nesting nesting, int parent) {
        if (field.isRepetition(Repetition.REPEATED)) {
            Stored element = value(field, path, Stored.Repeated.inside(nesting, parent), parent + 1);
            return new Stored.Repeated(List.of(element), nesting, parent);
        }
        return value(field, path, nesting, field.isRepetition(Repetition.OPTIONAL) ? parent + 1 : parent);
    }

    private Stored value(Type type, String path, Nesting nesting, int definition) {
        if (type.isPrimitive()) {
            ColumnDescriptor column =
                    new ColumnDescriptor(new String[] {path}, type.asPrimitiveType(), nesting.repetition(), definition);
            return new Stored.Leaf(path, leaves++, column, nesting);
        }
        GroupType group = type.asGroupType();
        LogicalTypeAnnotation annotation = group.getLogicalTypeAnnotation();
        if (group.getFieldCount() != 1 || !group.getType(0).isRepetition(Repetition.REPEATED)) {
            return struct(group, path, nesting, definition);
        }
        Type repeated = group.getType(0);
        boolean isList = annotation instanceof ListLogicalTypeAnnotation;
        boolean isMap =
                annotation instanceof MapLogicalTypeAnnotation || annotation instanceof MapKeyValueTypeAnnotation;
        if (!isList && !isMap) {
            return struct(group, path, nesting, definition);
        }
        if (repeated.isPrimitive() || (isList ? isElement(repeated.asGroupType(), group) : !isEntry(repeated))) {
            return field(repeated, path, nesting, definition);
        }
        Nesting inside = Stored.Repeated.inside(nesting, definition);
        List<Stored> parts = new ArrayList<>();
        for (Type part : repeated.asGroupType().getFields()) {
            parts.add(field(part, isList ? path : StoredNames.path(path, part.getName()), inside, definition + 1));
        }
        return new Stored.Repeated(parts, nesting, definition);
    }

    /** Whether a list's repeated group is the element itself, and not a wrapper around it. */
    private static boolean isElement(GroupType repeated, GroupType list) {
        return repeated.getFieldCount() != 1
                || repeated.getType(0).isRepetition(Repetition.REPEATED)
                || repeated.getName().equals("array")
                || repeated.getName().equals(list.getName() + "_tuple");
    }

    /** A key and a value, or a key alone, which makes the map a list of keys. */
    private static boolean isEntry(Type repeated) {
        int fields = repeated.asGroupType().getFieldCount();
        return fields == 1 || fields == 2;
    }
}
