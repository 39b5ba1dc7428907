package dev.freshet.connectors.parquet;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Column;
import java.util.Arrays;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;

/** Values of the physical type BOOLEAN, which a plain page packs eight to a byte. */
final class BooleanValues extends Values {
    private boolean[] values = new boolean[0];
    private int bits;
    private int bitsLeft;

    @Override
    void startPlainPage(byte[] bytes, int from, int to) {
        super.startPlainPage(bytes, from, to);
        bitsLeft = 0;
    }

    @Override
    void begin(int capacity) {
        values = new boolean[capacity];
        size = 0;
    }

    @Override
    void reserve(int capacity) {
        values = Arrays.copyOf(values, capacity);
    }

    @Override
    void appendPlain(int count) {
        for (int i = 0; i < count; i++) {
            if (bitsLeft == 0) {
                bits = page[take(1)];
                bitsLeft = Byte.SIZE;
            }
            values[size++] = (bits & 1) != 0;
            bits >>= 1;
            bitsLeft--;
        }
    }

    @Override
    void appendFromDictionary(Column dictionary, int[] ids, int count) {
        boolean[] entries = ((BooleanColumn) dictionary).values();
        for (int i = 0; i < count; i++) {
            values[size++] = entries[ids[i]];
        }
    }

    @Override
    void appendEncoded(ValuesReader reader, int count) {
        for (int i = 0; i < count; i++) {
            values[size++] = reader.readBoolean();
        }
    }

    @Override
    Column finish(int rows, boolean @Nullable [] nulls) {
        for (int row = rows - 1, next = size - 1; nulls != null && next >= 0 && row > next; row--) {
            values[row] = values[next];
            next -= nulls[row] ? 0 : 1;
        }
        return new BooleanColumn(rows, values, nulls);
    }
}
