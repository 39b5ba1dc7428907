package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;

/** Totals of integers or intervals. A sum that overflows is an error, unless it wraps around. */
final class LongTotals extends Totals {
    private final boolean wraps;
    private long[] sums = {};

    LongTotals(DataType sumType, DataType resultType, Finisher finisher, boolean wraps) {
        super(sumType, resultType, finisher);
        this.wraps = wraps;
    }

    long sum(int group) {
        if (sumType instanceof YearMonthIntervalType && sums[group] != (int) sums[group]) {
            throw overflow();
        }
        return sums[group];
    }

    @Override
    void ensureSums(int groupCount) {
        sums = Growth.ensure(sums, groupCount);
    }

    @Override
    void addSums(int[] groups, Column column) {
        long[] values = ((LongColumn) column).values();
        for (int row = 0; row < column.size(); row++) {
            if (!column.isNull(row)) {
                add(groups[row], values[row]);
            }
        }
    }

    @Override
    void mergeSums(int[] groups, Totals source, int[] sourceGroups, int count) {
        long[] others = ((LongTotals) source).sums;
        for (int i = 0; i < count; i++) {
            add(groups[i], others[sourceGroups[i]]);
        }
    }

    @Override
    void clearSum(int group) {
        sums[group] = 0;
    }

    @Override
    void appendSum(int group, ColumnBuilder builder) {
        ((LongBuilder) builder).append(sum(group));
    }

    private void add(int group, long value) {
        long sum = sums[group] + value;
        if (((sums[group] ^ sum) & (value ^ sum)) < 0 && !wraps) {
            throw overflow();
        }
        sums[group] = sum;
    }

    private FreshetException overflow() {
        return sumType == SimpleType.BIGINT
                ? new FreshetException(
                        AggregateError.OVERFLOW, "A sum overflowed bigint. Cast its argument to decimal or double.")
                : new FreshetException(AggregateError.INTERVAL_OVERFLOW, "A sum overflowed " + sumType.sql() + ".");
    }
}
