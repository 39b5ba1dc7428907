package dev.freshet.sql.aggregate;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.order.RowComparator;
import java.util.Arrays;

/** The values in the rows where another is least or greatest, best first. Of rows that tie, the first wins. */
record ExtremesBy(DataType valueType, DataType orderType, boolean greatest, int limit) implements AggregateFunction {
    static final int MOST_ROWS = 100_000;

    @Override
    public String name() {
        return greatest ? "max_by_k" : "min_by_k";
    }

    @Override
    public DataType resultType() {
        return new ArrayType(valueType);
    }

    @Override
    public DataType stateType() {
        return new ArrayType(ChoiceAccumulator.stateType(valueType, orderType));
    }

    @Override
    public boolean dependsOnOrder() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        return new Candidates();
    }

    /** A group gathers up to twice the rows that it needs, so that one sort pays for as many rows as it drops. */
    private final class Candidates implements Accumulator {
        private final StructType rowType = ChoiceAccumulator.stateType(valueType, orderType);
        private final ValueLists lists = new ValueLists(rowType);

        @Override
        public void ensureGroups(int groupCount) {
            lists.ensureGroups(groupCount);
        }

        @Override
        public void add(int[] groups, Chunk arguments) {
            Column rows = new StructColumn(
                    rowType, arguments.size(), arguments.columns().subList(0, 2), null);
            for (int row = 0; row < rows.size(); row++) {
                if (!arguments.column(1).isNull(row)) {
                    offer(groups[row], rows, row);
                }
            }
        }

        private void offer(int group, Column rows, int row) {
            lists.add(group, rows, row);
            if (lists.size(group) > 2 * limit) {
                int[] only = {group};
                restore(only, save(only, 1));
            }
        }

        @Override
        public void merge(int[] groups, Accumulator source, int[] sourceGroups, int count) {
            offerAll(groups, (ArrayColumn) source.save(sourceGroups, count));
        }

        private void offerAll(int[] groups, ArrayColumn states) {
            for (int i = 0; i < states.size(); i++) {
                for (int at = states.starts()[i]; at < states.ends()[i]; at++) {
                    offer(groups[i], states.elements(), at);
                }
            }
        }

        @Override
        public Column results(int[] groups, int count) {
            ArrayColumn best = save(groups, count);
            boolean[] empty = new boolean[count];
            for (int i = 0; i < count; i++) {
                empty[i] = best.starts()[i] == best.ends()[i];
            }
            Column values = ((StructColumn) best.elements()).field(0);
            return new ArrayColumn(new ArrayType(valueType), count, values, best.starts(), best.ends(), empty);
        }

        @Override
        public ArrayColumn save(int[] groups, int count) {
            ValueLists.Listing listing = lists.list(groups, count);
            StructColumn rows = (StructColumn) lists.read(listing);
            RowComparator ranks = RowComparator.of(rows.field(1), rows.field(1));
            int[] sorted =
                    listing.sorted((left, right) -> greatest ? ranks.compare(right, left) : ranks.compare(left, right));
            int[] ends = new int[count];
            Arrays.setAll(ends, i -> Math.min(listing.ends[i], listing.starts[i] + limit));
            return new ArrayColumn(
                    new ArrayType(rowType), count, rows.take(sorted, sorted.length), listing.starts, ends, null);
        }

        @Override
        public void restore(int[] groups, Column states) {
            for (int i = 0; i < states.size(); i++) {
                lists.clear(groups[i]);
            }
            offerAll(groups, (ArrayColumn) states);
        }

        @Override
        public long retainedBytes() {
            return lists.retainedBytes();
        }
    }
}
