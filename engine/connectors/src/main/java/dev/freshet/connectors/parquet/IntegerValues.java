package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.SimpleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Values of the physical types INT32 and INT64, and INT96 as microseconds since the epoch. */
final class IntegerValues extends Values {
    private final PrimitiveTypeName physical;
    private long[] values = new long[0];

    IntegerValues(PrimitiveTypeName physical) {
        this.physical = physical;
    }

    @Override
    void begin(int capacity) {
        values = new long[capacity];
        size = 0;
    }

    @Override
    void reserve(int capacity) {
        values = Arrays.copyOf(values, capacity);
    }

    @Override
    void appendPlain(int count) {
        switch (physical) {
            case INT64 ->
                ByteBuffer.wrap(page, take((long) count * Long.BYTES), count * Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asLongBuffer()
                        .get(values, size, count);
            case INT32 -> {
                int start = take((long) count * Integer.BYTES);
                for (int i = 0; i < count; i++) {
                    values[size + i] = LittleEndian.intAt(page, start + i * Integer.BYTES);
                }
            }
            default -> {
                int start = take((long) count * Int96.BYTES);
                for (int i = 0; i < count; i++) {
                    values[size + i] = Int96.toMicros(page, start + i * Int96.BYTES);
                }
            }
        }
        size += count;
    }

    @Override
    void appendFromDictionary(Column dictionary, int[] ids, int count) {
        long[] entries = ((LongColumn) dictionary).values();
        for (int i = 0; i < count; i++) {
            values[size + i] = entries[ids[i]];
        }
        size += count;
    }

    @Override
    void appendEncoded(ValuesReader reader, int count) {
        for (int i = 0; i < count; i++) {
            values[size++] = physical == PrimitiveTypeName.INT32 ? reader.readInteger() : reader.readLong();
        }
    }

    @Override
    Column finish(int rows, boolean @Nullable [] nulls) {
        for (int row = rows - 1, next = size - 1; nulls != null && next >= 0 && row > next; row--) {
            values[row] = values[next];
            next -= nulls[row] ? 0 : 1;
        }
        return new LongColumn(SimpleType.BIGINT, rows, values, nulls);
    }
}
