package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One slot for each element of each row that is not null, numbered in order. Row {@code i} has the slots
 * {@code [starts[i], ends[i])}, and {@code owners} gives each slot's row.
 */
final class Slots {
    /** A slot costs its owner, its place in a source and a result. */
    private static final int BYTES_PER_SLOT = 16;

    final int[] starts;
    final int[] ends;
    final int[] owners;
    final boolean @Nullable [] nulls;

    Slots(int size, boolean @Nullable [] nulls, IntUnaryOperator lengthOfRow) {
        this.nulls = nulls;
        starts = new int[size];
        ends = new int[size];
        long count = 0;
        for (int row = 0; row < size; row++) {
            starts[row] = (int) count;
            count += nulls != null && nulls[row] ? 0 : lengthOfRow.applyAsInt(row);
            ResultLimits.checkChunk(count * BYTES_PER_SLOT);
            ends[row] = (int) count;
        }
        Effort.spend(count * BYTES_PER_SLOT);
        owners = new int[(int) count];
        for (int row = 0; row < size; row++) {
            Arrays.fill(owners, starts[row], ends[row], row);
        }
    }

    static Slots of(ArrayColumn arrays) {
        return new Slots(arrays.size(), arrays.nulls(), row -> arrays.ends()[row] - arrays.starts()[row]);
    }

    int count() {
        return owners.length;
    }

    /** The element of each slot, which is null past the end of its array. */
    Body.Argument elements(ArrayColumn arrays) {
        int[] rows = new int[count()];
        for (int slot = 0; slot < rows.length; slot++) {
            int owner = owners[slot];
            int element = arrays.starts()[owner] + slot - starts[owner];
            rows[slot] = element < arrays.ends()[owner] ? element : -1;
        }
        return new Body.Argument(arrays.elements(), rows);
    }

    /** The index of each slot within its row, from 0. */
    Body.Argument indexes() {
        long[] indexes = new long[count()];
        Arrays.setAll(indexes, slot -> slot - starts[owners[slot]]);
        return Body.Argument.of(new LongColumn(SimpleType.INT, count(), indexes, null));
    }

    Column apply(Body.Closure body, Body.Argument... arguments) {
        return body.apply(owners, count(), arguments);
    }

    /** The slots that would be left if only those were kept for which the condition is true. */
    Slots where(BooleanColumn condition) {
        return new Slots(starts.length, nulls, row -> {
            int kept = 0;
            for (int slot = starts[row]; slot < ends[row]; slot++) {
                kept += condition.values()[slot] && !condition.isNull(slot) ? 1 : 0;
            }
            return kept;
        });
    }

    /** The values at the slots for which the condition is true. */
    static Column kept(Body.Argument values, BooleanColumn condition) {
        int[] rows = new int[condition.size()];
        int count = condition.selectTrue(rows);
        for (int i = 0; i < count; i++) {
            rows[i] = values.rows()[rows[i]];
        }
        return values.source().take(rows, count);
    }

    /** Arrays of a value for each slot. */
    ArrayColumn arrays(Column elements) {
        return new ArrayColumn(new ArrayType(elements.type()), starts.length, elements, starts, ends, nulls);
    }

    /** Maps of a key and a value for each slot. */
    MapColumn maps(Column keys, Column values) {
        return new MapColumn(new MapType(keys.type(), values.type()), starts.length, keys, values, starts, ends, nulls);
    }
}
