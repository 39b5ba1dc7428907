package dev.freshet.connectors.parquet;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.connectors.columnar.Unreadable;
import java.util.List;

/** Puts an array together from its elements, or a map from its keys and values. */
record RepeatedReader(Stored.Repeated stored, DataType type, List<FieldReader> parts) implements FieldReader {
    @Override
    public Column read(int rows) {
        Column first = parts.get(0).read(rows);
        Nesting nesting = stored.nesting();
        int size = levels().count(nesting);
        int[] starts = new int[size];
        int[] ends = new int[size];
        levels().ranges(nesting, Stored.Repeated.inside(nesting, stored.definition()), starts, ends);
        boolean[] nulls = levels().nulls(nesting, stored.definition(), size);
        if (type instanceof ArrayType array) {
            return new ArrayColumn(array, size, first, starts, ends, nulls);
        }
        Column values = parts.get(1).read(rows);
        if (values.size() != first.size()) {
            throw new IllegalStateException("a map has more or fewer values than keys");
        }
        Unreadable.requireKeys(stored.firstLeaf().path(), first);
        return new MapColumn((MapType) type, size, first, values, starts, ends, nulls);
    }

    @Override
    public Levels levels() {
        return parts.get(0).levels();
    }
}
