package dev.freshet.connectors.orc;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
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
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.orc.TypeDescription;
import org.apache.orc.TypeDescription.Category;

/** Matches the fields that a query reads to those of a file, and says how to make columns of their vectors. */
final class Projection {
    private final boolean[] included;

    Projection(TypeDescription root) {
        included = new boolean[root.getMaximumId() + 1];
        included[root.getId()] = true;
    }

    /** Copies a struct's vectors, which the library will fill again, into the declared fields' columns. */
    interface Fields {
        List<Column> read(ColumnVector[] vectors, int size);
    }

    private interface Reading {
        Column read(ColumnVector vector, int size);
    }

    /** Which of the file's types, by id, the fields matched so far need. */
    boolean[] included() {
        return included;
    }

    Fields fields(TypeDescription stored, StoredNames names, StructType declared, String path) {
        List<BiFunction<ColumnVector[], Integer, Column>> fields = new ArrayList<>();
        for (Field field : declared.fields()) {
            int index = names.indexOf(field.name());
            if (index < 0) {
                fields.add((vectors, size) -> Column.repeat(field.type(), null, size));
            } else {
                Reading reading = child(stored, index, field.type(), StoredNames.path(path, field.name()));
                fields.add((vectors, size) -> reading.read(vectors[index], size));
            }
        }
        return (vectors, size) ->
                fields.stream().map(field -> field.apply(vectors, size)).toList();
    }

    private Reading child(TypeDescription parent, int index, DataType declared, String path) {
        TypeDescription stored = parent.getChildren().get(index);
        included[stored.getId()] = true;
        if (stored.getCategory() == Category.STRUCT && declared instanceof StructType struct) {
            Fields fields = fields(stored, new StoredNames(stored.getFieldNames()), struct, path);
            return (vector, size) -> new StructColumn(
                    struct, size, fields.read(((StructColumnVector) vector).fields, size), Vectors.nulls(vector, size));
        }
        if (stored.getCategory() == Category.LIST && declared instanceof ArrayType array) {
            Reading elements = child(stored, 0, array.element(), path);
            return (vector, size) -> {
                ListColumnVector lists = (ListColumnVector) vector;
                Ranges ranges = Ranges.of(lists, size);
                Column read = elements.read(lists.child, ranges.count);
                return new ArrayColumn(array, size, read, ranges.starts, ranges.ends, Vectors.nulls(lists, size));
            };
        }
        if (stored.getCategory() == Category.MAP && declared instanceof MapType map) {
            return map(map, child(stored, 0, map.key(), path), child(stored, 1, map.value(), path), path);
        }
        DataType type = OrcTypes.toSql(stored, path);
        UnaryOperator<Column> widening = Widening.of(path, type, declared);
        return (vector, size) -> widening.apply(Vectors.toColumn(vector, size, type, path));
    }

    private static Reading map(MapType type, Reading keys, Reading values, String path) {
        return (vector, size) -> {
            MapColumnVector maps = (MapColumnVector) vector;
            Ranges ranges = Ranges.of(maps, size);
            Column readKeys = keys.read(maps.keys, ranges.count);
            Unreadable.requireKeys(path, readKeys);
            Column readValues = values.read(maps.values, ranges.count);
            return new MapColumn(
                    type, size, readKeys, readValues, ranges.starts, ranges.ends, Vectors.nulls(maps, size));
        };
    }

    /** The library lays the elements of a batch's lists end to end. */
    private static final class Ranges {
        private final int[] starts;
        private final int[] ends;
        private int count;

        private Ranges(int size) {
            starts = new int[size];
            ends = new int[size];
        }

        static Ranges of(MultiValuedColumnVector lists, int size) {
            Ranges ranges = new Ranges(size);
            for (int row = 0; row < size; row++) {
                ranges.starts[row] = ranges.count;
                if (!Vectors.isNull(lists, row)) {
                    long length = lists.lengths[Vectors.index(lists, row)];
                    if (length < 0 || length > lists.childCount - ranges.count) {
                        throw new IllegalStateException("a list is longer than its elements");
                    }
                    ranges.count += (int) length;
                }
                ranges.ends[row] = ranges.count;
            }
            return ranges;
        }
    }
}
