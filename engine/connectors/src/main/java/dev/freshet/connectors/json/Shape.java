package dev.freshet.connectors.json;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SchemaMerge;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What has been seen at one place in the records: plain values, objects, arrays, or several of these. */
final class Shape {
    private final String name;
    private DataType plain = SimpleType.VOID;
    private boolean notFinite;
    private @Nullable Map<String, Shape> fields;
    private @Nullable Shape element;

    /** Takes the first spelling of the field's name, or an empty one where there is no field. */
    Shape(String name) {
        this.name = name;
    }

    boolean isString() {
        return plain == SimpleType.STRING;
    }

    void add(DataType type) {
        plain = SchemaMerge.widen(plain, type);
    }

    /** Notes a string such as "NaN", which is how JSON holds those doubles. */
    void addNotFinite() {
        notFinite = true;
    }

    /** Notes an object, and answers the shapes of its fields, by name in any letter case. */
    Map<String, Shape> addObject() {
        if (fields == null) {
            fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        }
        return fields;
    }

    /** Notes an array, and answers the shape of its elements. */
    Shape addArray() {
        if (element == null) {
            element = new Shape("");
        }
        return element;
    }

    DataType type() {
        DataType type = plain;
        if (notFinite) {
            type = type == SimpleType.VOID ? SimpleType.STRING : SchemaMerge.widen(type, SimpleType.DOUBLE);
        }
        if (element != null) {
            type = SchemaMerge.widen(type, new ArrayType(element.type()));
        }
        if (fields != null) {
            List<Field> members = new ArrayList<>();
            for (Shape field : fields.values()) {
                members.add(new Field(field.name, field.type()));
            }
            type = SchemaMerge.widen(type, new StructType(members));
        }
        return type;
    }
}
