package dev.freshet.api.type;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Named fields in order, whose plain value is a {@link Row}. It is also the schema of a table. */
public record StructType(List<Field> fields) implements DataType {
    public StructType {
        fields = List.copyOf(fields);
    }

    public static StructType of(Field... fields) {
        return new StructType(List.of(fields));
    }

    public int size() {
        return fields.size();
    }

    public Field field(int index) {
        return fields.get(index);
    }

    public List<String> names() {
        return fields.stream().map(Field::name).toList();
    }

    /** The same fields, of which a second {@code a} becomes {@code a_1}, unless another field has that name. */
    public StructType withDistinctNames() {
        Set<String> taken = new HashSet<>(names());
        Set<String> seen = new HashSet<>();
        List<Field> renamed = new ArrayList<>();
        for (Field field : fields) {
            String name = field.name();
            if (!seen.add(name)) {
                int suffix = 1;
                do {
                    name = field.name() + "_" + suffix++;
                } while (!taken.add(name));
            }
            renamed.add(new Field(name, field.type()));
        }
        return new StructType(renamed);
    }

    public List<DataType> types() {
        return fields.stream().map(Field::type).toList();
    }

    /** The first field of this name in any letter case, or -1. */
    public int indexOf(String name) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).name().equalsIgnoreCase(name)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public String sql() {
        return fields.stream()
                .map(field -> field.name() + ":" + field.type().sql())
                .collect(Collectors.joining(",", "struct<", ">"));
    }
}
