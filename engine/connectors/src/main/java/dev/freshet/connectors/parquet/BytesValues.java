package dev.freshet.connectors.parquet;

import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.columnar.Unreadable;
import java.util.Arrays;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Values of the physical types BYTE_ARRAY and FIXED_LEN_BYTE_ARRAY. A column refers to the page or dictionary that
 * holds its values. They are copied only if they lie in several.
 */
final class BytesValues extends Values {
    private static final byte[] NOTHING = new byte[0];

    /** Zero if each value has a length of its own. */
    private final int fixedLength;

    private byte[] data = NOTHING;
    private int[] starts = new int[0];
    private int[] ends = new int[0];
    private boolean ownsData;

    BytesValues(int fixedLength) {
        this.fixedLength = fixedLength;
    }

    @Override
    boolean keepsPages() {
        return true;
    }

    @Override
    void begin(int capacity) {
        data = NOTHING;
        ownsData = false;
        starts = new int[capacity];
        ends = new int[capacity];
        size = 0;
    }

    @Override
    void reserve(int capacity) {
        starts = Arrays.copyOf(starts, capacity);
        ends = Arrays.copyOf(ends, capacity);
    }

    @Override
    void appendPlain(int count) {
        for (int i = size; i < size + count; i++) {
            starts[i] = take(fixedLength > 0 ? fixedLength : LittleEndian.intAt(page, take(Integer.BYTES)));
            ends[i] = position;
        }
        adopt(page, count);
    }

    @Override
    void appendFromDictionary(Column dictionary, int[] ids, int count) {
        BytesColumn entries = (BytesColumn) dictionary;
        int[] entryStarts = entries.starts();
        int[] entryEnds = entries.ends();
        for (int i = 0; i < count; i++) {
            starts[size + i] = entryStarts[ids[i]];
            ends[size + i] = entryEnds[ids[i]];
        }
        adopt(entries.data(), count);
    }

    @Override
    void appendEncoded(ValuesReader reader, int count) {
        ownData();
        for (int i = 0; i < count; i++) {
            Binary value = reader.readBytes();
            int at = makeRoom(size++, value.length());
            value.toByteBuffer().get(data, at, value.length());
        }
    }

    /** Takes in the next ranges, which so far refer to {@code source}. */
    private void adopt(byte[] source, int count) {
        if (size == 0 && !ownsData) {
            data = source;
        } else if (data != source) {
            ownData();
            copyIn(source, size, size + count);
        }
        size += count;
    }

    private void ownData() {
        if (!ownsData) {
            byte[] shared = data;
            data = NOTHING;
            ownsData = true;
            copyIn(shared, 0, size);
        }
    }

    private void copyIn(byte[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            int start = starts[i];
            int length = ends[i] - start;
            int at = makeRoom(i, length);
            System.arraycopy(source, start, data, at, length);
        }
    }

    /** Gives a value the range after that of the value before it, and returns its start. */
    private int makeRoom(int index, int length) {
        int start = index == 0 ? 0 : ends[index - 1];
        long needed = (long) start + length;
        if (needed > BytesBuilder.MAX_BYTES) {
            throw Unreadable.tooManyBytes();
        }
        if (needed > data.length) {
            data = Arrays.copyOf(data, (int) Math.min(BytesBuilder.MAX_BYTES, 2 * needed));
        }
        starts[index] = start;
        ends[index] = (int) needed;
        return start;
    }

    @Override
    Column finish(int rows, boolean @Nullable [] nulls) {
        for (int row = rows - 1, next = size - 1; nulls != null && next >= 0 && row > next; row--) {
            starts[row] = starts[next];
            ends[row] = ends[next];
            next -= nulls[row] ? 0 : 1;
        }
        return new BytesColumn(SimpleType.BINARY, rows, data, starts, ends, nulls);
    }
}
