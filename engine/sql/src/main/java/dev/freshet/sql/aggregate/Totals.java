package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Accumulator;
import java.util.List;

/** The sum and the number of each group's values: the state that {@code sum} and {@code avg} share. */
abstract class Totals implements Accumulator {
    /** Turns the totals of a group that has values into its result. */
    interface Finisher {
        void append(Totals totals, int group, ColumnBuilder results);
    }

    final DataType sumType;
    private final DataType resultType;
    private final Finisher finisher;
    private final Counts counts = new Counts(false);

    Totals(DataType sumType, DataType resultType, Finisher finisher) {
        this.sumType = sumType;
        this.resultType = resultType;
        this.finisher = finisher;
    }

    static Totals of(DataType sumType, DataType resultType, Finisher finisher) {
        if (sumType == SimpleType.DOUBLE) {
            return new DoubleTotals(resultType, finisher);
        }
        return sumType instanceof DecimalType decimal
                ? new DecimalTotals(decimal, resultType, finisher)
                : new LongTotals(sumType, resultType, finisher, false);
    }

    static StructType stateType(DataType sumType) {
        return StructType.of(new Field("sum", sumType), new Field("count", SimpleType.BIGINT));
    }

    abstract void ensureSums(int groupCount);

    abstract void addSums(int[] groups, Column values);

    abstract void mergeSums(int[] groups, Totals source, int[] sourceGroups, int count);

    abstract void clearSum(int group);

    /** Appends a group's sum to a builder of the sum's type. */
    abstract void appendSum(int group, ColumnBuilder sums);

    final long count(int group) {
        return counts.get(group);
    }

    @Override
    public final void ensureGroups(int groupCount) {
        counts.ensureGroups(groupCount);
        ensureSums(groupCount);
    }

    @Override
    public final void add(int[] groups, Chunk arguments) {
        counts.add(groups, arguments);
        addSums(groups, arguments.column(0));
    }

    @Override
    public final void merge(int[] groups, Accumulator source, int[] sourceGroups, int count) {
        counts.merge(groups, ((Totals) source).counts, sourceGroups, count);
        mergeSums(groups, (Totals) source, sourceGroups, count);
    }

    @Override
    public final Column results(int[] groups, int count) {
        ColumnBuilder results = ColumnBuilder.of(resultType, count);
        for (int i = 0; i < count; i++) {
            if (count(groups[i]) == 0) {
                results.appendNull();
            } else {
                finisher.append(this, groups[i], results);
            }
        }
        return results.build();
    }

    @Override
    public final Column save(int[] groups, int count) {
        ColumnBuilder sums = ColumnBuilder.of(sumType, count);
        for (int i = 0; i < count; i++) {
            appendSum(groups[i], sums);
        }
        return new StructColumn(stateType(sumType), count, List.of(sums.build(), counts.save(groups, count)), null);
    }

    @Override
    public final void restore(int[] groups, Column states) {
        for (int i = 0; i < states.size(); i++) {
            clearSum(groups[i]);
        }
        addSums(groups, ((StructColumn) states).field(0));
        counts.restore(groups, ((StructColumn) states).field(1));
    }

    @Override
    public final long retainedBytes() {
        return 2 * counts.retainedBytes();
    }
}
