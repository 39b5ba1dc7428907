package dev.freshet.runtime.operator;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.plan.Sort;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The order of an ORDER BY, over the rows of one chunk. */
public final class RowOrder {
    private final List<Sort.Key> keys;
    private final Projection columns;

    public RowOrder(List<Sort.Key> keys, List<Attribute> layout) {
        this.keys = keys;
        this.columns = new Projection(keys.stream().map(Sort.Key::expression).toList(), layout);
    }

    /** Compares rows of the chunk by their numbers. */
    public IntComparator of(Lane lane, Chunk rows) {
        Chunk keyColumns = columns.apply(lane, rows);
        return IntStream.range(0, keys.size())
                .mapToObj(i -> comparator(keys.get(i), keyColumns.column(i)))
                .reduce((first, second) -> first.thenComparing(second))
                .orElse((unusedLeft, unusedRight) -> 0);
    }

    /** Compares rows of one column by a key's rules. */
    public static IntComparator comparator(Sort.Key key, Column column) {
        RowComparator values =
                RowComparator.isOrderable(column.type()) ? RowComparator.of(column, column) : byWords(column);
        return (left, right) -> {
            if (column.isNull(left) || column.isNull(right)) {
                int nullsLast = Boolean.compare(column.isNull(left), column.isNull(right));
                return key.nullsFirst() ? -nullsLast : nullsLast;
            }
            return key.ascending() ? values.compare(left, right) : values.compare(right, left);
        };
    }

    /** SQL gives maps and calendar intervals no order, but a replay needs one that is the same each time. */
    private static RowComparator byWords(Column column) {
        WordRows rows = RowCodec.forKeys(List.of(column.type())).encode(new Chunk(column.size(), List.of(column)));
        return (left, right) -> Arrays.compare(
                rows.words(), rows.start(left), rows.end(left), rows.words(), rows.start(right), rows.end(right));
    }
}
