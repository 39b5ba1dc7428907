package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.order.RowComparator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A function that is given a group's values in the order of some keys. Its arguments are the value and then those. */
record Ordered(AggregateFunction function, DataType valueType, List<Key> keys) implements AggregateFunction {
    record Key(DataType type, boolean ascending, boolean nullsFirst) {}

    @Override
    public String name() {
        return function.name() + "_ordered";
    }

    @Override
    public DataType resultType() {
        return function.resultType();
    }

    @Override
    public DataType stateType() {
        return new ArrayType(rowType());
    }

    /** Rows with equal keys stay in the order of their arrival. */
    @Override
    public boolean dependsOnOrder() {
        return true;
    }

    @Override
    public boolean keepsValues() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        StructType rowType = rowType();
        return new ListAccumulator(new ValueLists(rowType), false) {
            @Override
            public void add(int[] groups, Chunk arguments) {
                addValues(
                        groups,
                        new StructColumn(
                                rowType,
                                arguments.size(),
                                arguments.columns(),
                                arguments.column(0).nulls()));
            }

            @Override
            public Column results(int[] groups, int count) {
                ValueLists.Listing listing = lists.list(groups, count);
                StructColumn rows = (StructColumn) lists.read(listing);
                int[] sorted = listing.sorted(order(rows));
                int[] positions = IntStream.range(0, count).toArray();
                Accumulator accumulator = function.newAccumulator();
                accumulator.ensureGroups(count);
                accumulator.add(
                        listing.spread(positions),
                        new Chunk(rows.size(), List.of(rows.field(0).take(sorted, sorted.length))));
                return accumulator.results(positions, count);
            }
        };
    }

    private StructType rowType() {
        List<Field> fields = new ArrayList<>(List.of(new Field("value", valueType)));
        keys.forEach(key -> fields.add(new Field("key" + fields.size(), key.type())));
        return new StructType(fields);
    }

    private Comparator<Integer> order(StructColumn rows) {
        return IntStream.range(0, keys.size())
                .mapToObj(i -> order(keys.get(i), rows.field(i + 1)))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
    }

    private static Comparator<Integer> order(Key key, Column column) {
        RowComparator values = RowComparator.nullsFirst(column, column);
        return (left, right) -> {
            boolean hasNull = column.isNull(left) || column.isNull(right);
            boolean forwards = hasNull ? key.nullsFirst() : key.ascending();
            return forwards ? values.compare(left, right) : values.compare(right, left);
        };
    }
}
