package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.order.ValueOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Slots for all other types, as plain values. */
final class PlainSlots extends Slots {

    private final DataType type;
    private @Nullable Object[] values = {};
    private @Nullable Comparator<Object> order;
    private long bytes;

    PlainSlots(DataType type) {
        this.type = type;
    }

    @Override
    void ensureGroups(int groupCount) {
        if (groupCount > values.length) {
            values = Arrays.copyOf(values, Growth.length(values.length, groupCount));
        }
    }

    @Override
    boolean isNull(int group) {
        return values[group] == null;
    }

    @Override
    void set(int group, Column column, int row) {
        bytes -= PlainValues.bytes(values[group]);
        values[group] = column.get(row);
        bytes += PlainValues.bytes(values[group]);
    }

    @Override
    int compare(Column column, int row, int group) {
        if (order == null) {
            order = ValueOrder.of(type);
        }
        return order.compare(Objects.requireNonNull(column.get(row)), Objects.requireNonNull(values[group]));
    }

    @Override
    boolean holds(Column column, int row, int group) {
        return Objects.equals(PlainValues.key(column.get(row)), PlainValues.key(values[group]));
    }

    @Override
    long hash(Column column, int row) {
        return PlainValues.hash(column.get(row));
    }

    @Override
    void dropSignOfZero(int group) {
        values[group] = PlainValues.withoutNegativeZeros(values[group]);
    }

    @Override
    Column read(int[] groups, int count) {
        ColumnBuilder builder = ColumnBuilder.of(type, count);
        for (int i = 0; i < count; i++) {
            builder.appendValue(values[groups[i]]);
        }
        return builder.build();
    }

    @Override
    long retainedBytes() {
        return bytes + (long) Integer.BYTES * values.length;
    }
}
