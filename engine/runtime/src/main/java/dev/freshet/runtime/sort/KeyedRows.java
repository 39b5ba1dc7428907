package dev.freshet.runtime.sort;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.type.DataType;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The layout in which rows wait to be sorted: their own columns, then any keys that had to be computed. */
final class KeyedRows {
    private final List<Sort.Key> keys;
    private final int width;
    private final Projection computed;
    private final int[] columnOfKey;
    private final List<DataType> types;

    KeyedRows(Sort sort) {
        keys = sort.keys();
        width = sort.output().size();
        List<Expression> columns = new ArrayList<>(sort.output());
        keys.stream()
                .map(Sort.Key::expression)
                .filter(key -> !sort.output().contains(key))
                .forEach(columns::add);
        computed = new Projection(columns.subList(width, columns.size()), sort.output());
        columnOfKey =
                keys.stream().mapToInt(key -> columns.indexOf(key.expression())).toArray();
        types = columns.stream().map(Expression::type).toList();
    }

    List<Sort.Key> keys() {
        return keys;
    }

    List<DataType> types() {
        return types;
    }

    Chunk withKeys(Lane lane, Chunk rows) {
        return Chunks.beside(rows, computed.apply(lane, rows).columns());
    }

    Chunk withoutKeys(Chunk keyed) {
        return new Chunk(keyed.size(), keyed.columns().subList(0, width));
    }

    Chunk keysOf(Chunk keyed) {
        return new Chunk(
                keyed.size(), Arrays.stream(columnOfKey).mapToObj(keyed::column).toList());
    }
}
