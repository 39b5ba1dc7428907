package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.StoredNames;
import dev.freshet.connectors.columnar.Unreadable;
import dev.freshet.connectors.columnar.Widening;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Matches the fields that a query reads to those of a file, once, and then opens them in any of its row groups. */
final class Projection {
    private final Map<String, String> metadata;
    private final List<Stored.Leaf> leaves = new ArrayList<>();

    Projection(Map<String, String> metadata) {
        this.metadata = metadata;
    }

    /** Opens a physical column of some row group. */
    interface Leaves {
        FieldReader open(Stored.Leaf leaf, UnaryOperator<Column> conversion);
    }

    /** How to read one field. */
    interface Plan {
        FieldReader open(Leaves rowGroup);
    }

    /** The physical columns that the plans made so far will read. */
    List<Stored.Leaf> leaves() {
        return leaves;
    }

    /** A plan for each declared field, or null where the file does not have it. */
    List<@Nullable Plan> fields(Stored.Struct stored, StructType declared, String path) {
        StoredNames names = new StoredNames(stored.names());
        List<@Nullable Plan> plans = new ArrayList<>();
        for (Field field : declared.fields()) {
            int index = names.indexOf(field.name());
            plans.add(
                    index < 0
                            ? null
                            : plan(stored.fields().get(index), field.type(), StoredNames.path(path, field.name())));
        }
        return plans;
    }

    /** From a column as {@link Values} decodes it to the declared type. */
    UnaryOperator<Column> conversion(Stored.Leaf leaf, DataType declared) {
        UnaryOperator<Column> typing = LeafTypes.conversion(leaf);
        UnaryOperator<Column> dating = JulianDates.correction(leaf, metadata);
        UnaryOperator<Column> widening = Widening.of(leaf.path(), leaf.type(), declared);
        return values -> widening.apply(dating.apply(typing.apply(values)));
    }

    private Plan plan(Stored stored, DataType declared, String path) {
        if (stored instanceof Stored.Leaf leaf) {
            return leaf(leaf, conversion(leaf, declared));
        }
        if (stored instanceof Stored.Struct struct && declared instanceof StructType type) {
            List<@Nullable Plan> fields = fields(struct, type, path);
            // With none of its fields read, some other column must tell where the struct is null.
            Plan witness = fields.stream().allMatch(Objects::isNull)
                    ? leaf(struct.firstLeaf(), UnaryOperator.identity())
                    : null;
            return rowGroup -> new StructReader(
                    struct, type, open(fields, rowGroup), witness == null ? null : witness.open(rowGroup));
        }
        if (stored instanceof Stored.Repeated repeated) {
            List<DataType> types = declared instanceof MapType map
                    ? List.of(map.key(), map.value())
                    : declared instanceof ArrayType array ? List.of(array.element()) : List.of();
            if (types.size() == repeated.parts().size()) {
                List<Plan> parts = IntStream.range(0, types.size())
                        .mapToObj(i -> plan(repeated.parts().get(i), types.get(i), path))
                        .toList();
                return rowGroup -> new RepeatedReader(
                        repeated,
                        declared,
                        parts.stream().map(part -> part.open(rowGroup)).toList());
            }
        }
        throw Unreadable.mismatch(path, stored.type(), declared);
    }

    private Plan leaf(Stored.Leaf leaf, UnaryOperator<Column> conversion) {
        leaves.add(leaf);
        return rowGroup -> rowGroup.open(leaf, conversion);
    }

    static List<@Nullable FieldReader> open(List<@Nullable Plan> plans, Leaves rowGroup) {
        List<@Nullable FieldReader> readers = new ArrayList<>();
        for (Plan plan : plans) {
            readers.add(plan == null ? null : plan.open(rowGroup));
        }
        return readers;
    }
}
