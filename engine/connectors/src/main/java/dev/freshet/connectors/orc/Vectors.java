package dev.freshet.connectors.orc;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.columnar.Unreadable;
import java.util.Arrays;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.jspecify.annotations.Nullable;

/** Copies the library's vectors of scalars into columns. A vector that repeats holds only its first value. */
final class Vectors {
    private Vectors() {}

    static int index(ColumnVector vector, int row) {
        return vector.isRepeating ? 0 : row;
    }

    static boolean isNull(ColumnVector vector, int row) {
        return !vector.noNulls && vector.isNull[index(vector, row)];
    }

    static boolean @Nullable [] nulls(ColumnVector vector, int size) {
        if (vector.noNulls || size == 0) {
            return null;
        }
        boolean[] nulls = Arrays.copyOf(vector.isNull, size);
        if (vector.isRepeating) {
            Arrays.fill(nulls, nulls[0]);
        }
        return nulls;
    }

    static Column toColumn(ColumnVector vector, int size, DataType type, String path) {
        if (vector.isRepeating && size > 1) {
            return toColumn(vector, 1, type, path).take(new int[size], size);
        }
        boolean[] nulls = nulls(vector, size);
        if (vector instanceof LongColumnVector longs) {
            return type == SimpleType.BOOLEAN
                    ? booleans(longs, size)
                    : new LongColumn(type, size, Arrays.copyOf(longs.vector, size), nulls);
        }
        if (vector instanceof DoubleColumnVector doubles) {
            return new DoubleColumn(type, size, Arrays.copyOf(doubles.vector, size), nulls);
        }
        if (vector instanceof BytesColumnVector bytes) {
            return bytes(bytes, size, type);
        }
        if (vector instanceof TimestampColumnVector timestamps) {
            return new LongColumn(type, size, micros(timestamps, size, path), nulls);
        }
        ColumnBuilder decimals = ColumnBuilder.of(type, size);
        for (int row = 0; row < size; row++) {
            decimals.appendValue(
                    isNull(vector, row)
                            ? null
                            : ((DecimalColumnVector) vector)
                                    .vector[row]
                                    .getHiveDecimal()
                                    .bigDecimalValue());
        }
        return decimals.build();
    }

    private static Column booleans(LongColumnVector vector, int size) {
        boolean[] values = new boolean[size];
        for (int row = 0; row < size; row++) {
            values[row] = vector.vector[row] != 0;
        }
        return new BooleanColumn(size, values, nulls(vector, size));
    }

    private static Column bytes(BytesColumnVector vector, int size, DataType type) {
        long bytes = 0;
        for (int row = 0; row < size; row++) {
            bytes += isNull(vector, row) ? 0 : vector.length[row];
        }
        if (bytes > BytesBuilder.MAX_BYTES) {
            throw Unreadable.tooManyBytes();
        }
        BytesBuilder values = new BytesBuilder(type, size, (int) bytes);
        for (int row = 0; row < size; row++) {
            if (isNull(vector, row)) {
                values.appendNull();
            } else {
                values.append(vector.vector[row], vector.start[row], vector.start[row] + vector.length[row]);
            }
        }
        return values.build();
    }

    private static long[] micros(TimestampColumnVector vector, int size, String path) {
        long[] micros = new long[size];
        for (int row = 0; row < size; row++) {
            if (!isNull(vector, row)) {
                // The milliseconds are in both parts. Some writers give a time before 1970 negative nanoseconds.
                long seconds = Math.floorDiv(vector.time[row] - vector.nanos[row] / 1_000_000, 1000);
                micros[row] = seconds * Micros.PER_SECOND + Math.floorDiv(vector.nanos[row], 1000);
                if (Math.abs(micros[row] / Micros.PER_SECOND - seconds) > 1) {
                    throw Unreadable.outOfRange(path, seconds, SimpleType.TIMESTAMP);
                }
            }
        }
        return micros;
    }
}
