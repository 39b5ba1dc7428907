package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.type.SimpleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Values of the physical types FLOAT and DOUBLE. */
final class DoubleValues extends Values {
    private final boolean isFloat;
    private double[] values = new double[0];

    DoubleValues(PrimitiveTypeName physical) {
        isFloat = physical == PrimitiveTypeName.FLOAT;
    }

    @Override
    void begin(int capacity) {
        values = new double[capacity];
        size = 0;
    }

    @Override
    void reserve(int capacity) {
        values = Arrays.copyOf(values, capacity);
    }

    @Override
    void appendPlain(int count) {
        if (isFloat) {
            int start = take((long) count * Float.BYTES);
            for (int i = 0; i < count; i++) {
                values[size + i] = Float.intBitsToFloat(LittleEndian.intAt(page, start + i * Float.BYTES));
            }
        } else {
            ByteBuffer.wrap(page, take((long) count * Double.BYTES), count * Double.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(values, size, count);
        }
        size += count;
    }

    @Override
    void appendFromDictionary(Column dictionary, int[] ids, int count) {
        double[] entries = ((DoubleColumn) dictionary).values();
        for (int i = 0; i < count; i++) {
            values[size + i] = entries[ids[i]];
        }
        size += count;
    }

    @Override
    void appendEncoded(ValuesReader reader, int count) {
        for (int i = 0; i < count; i++) {
            values[size++] = isFloat ? reader.readFloat() : reader.readDouble();
        }
    }

    @Override
    Column finish(int rows, boolean @Nullable [] nulls) {
        for (int row = rows - 1, next = size - 1; nulls != null && next >= 0 && row > next; row--) {
            values[row] = values[next];
            next -= nulls[row] ? 0 : 1;
        }
        return new DoubleColumn(isFloat ? SimpleType.FLOAT : SimpleType.DOUBLE, rows, values, nulls);
    }
}
