package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A function over the distinct rows of its arguments. The state is the set of those rows, since the states of the
 * function itself could not be merged without counting a row twice.
 */
record Distinct(AggregateFunction function, List<DataType> argumentTypes) implements AggregateFunction {
    @Override
    public String name() {
        return function.name() + "_distinct";
    }

    @Override
    public DataType resultType() {
        return function.resultType();
    }

    @Override
    public DataType stateType() {
        return new ArrayType(elementType());
    }

    @Override
    public boolean dependsOnOrder() {
        return function.dependsOnOrder();
    }

    @Override
    public boolean keepsValues() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        return new DistinctRows();
    }

    private DataType elementType() {
        return argumentTypes.size() == 1
                ? argumentTypes.get(0)
                : StructType.of(IntStream.range(0, argumentTypes.size())
                        .mapToObj(i -> new Field("argument" + (i + 1), argumentTypes.get(i)))
                        .toArray(Field[]::new));
    }

    /** A count needs neither the rows that hold a null nor, for its result, a pass over the set. */
    private boolean counts() {
        return function instanceof Count count && !count.onlyTrue();
    }

    private final class DistinctRows extends ListAccumulator {
        DistinctRows() {
            super(new ValueSets(elementType()), !counts());
        }

        @Override
        public void add(int[] groups, Chunk arguments) {
            if (argumentTypes.size() == 1) {
                addValues(groups, arguments.column(0));
                return;
            }
            boolean[] skipped = counts() ? Counts.anyNull(arguments) : null;
            addValues(
                    groups,
                    new StructColumn((StructType) elementType(), arguments.size(), arguments.columns(), skipped));
        }

        @Override
        public Column results(int[] groups, int count) {
            if (counts()) {
                long[] sizes = new long[count];
                Arrays.setAll(sizes, i -> lists.size(groups[i]));
                return new LongColumn(SimpleType.BIGINT, count, sizes, null);
            }
            ValueLists.Listing listing = lists.list(groups, count);
            Column rows = lists.read(listing);
            List<Column> arguments = argumentTypes.size() == 1 ? List.of(rows) : ((StructColumn) rows).fields();
            int[] positions = IntStream.range(0, count).toArray();
            Accumulator accumulator = function.newAccumulator();
            accumulator.ensureGroups(count);
            accumulator.add(listing.spread(positions), new Chunk(rows.size(), arguments));
            return accumulator.results(positions, count);
        }
    }
}
