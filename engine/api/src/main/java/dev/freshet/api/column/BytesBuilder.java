package dev.freshet.api.column;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a {@link BytesColumn}, copying the bytes that it is given. */
public final class BytesBuilder extends RangeBuilder {
    /** The most bytes that one column of one chunk may hold. */
    public static final int MAX_BYTES = 1 << 30;

    private static final int GUESSED_BYTES_PER_ROW = 16;

    private byte[] data;

    public BytesBuilder(DataType type, int capacity) {
        this(type, capacity, capacity * GUESSED_BYTES_PER_ROW);
    }

    public BytesBuilder(DataType type, int capacity, int byteCapacity) {
        super(type, capacity);
        data = new byte[byteCapacity];
    }

    public void append(byte[] source, int from, int to) {
        int length = to - from;
        if (length > data.length - end) {
            grow(length);
        }
        System.arraycopy(source, from, data, end, length);
        appendRange(end + length);
    }

    /** The bytes of all values so far. */
    public int byteCount() {
        return end;
    }

    private void grow(int more) {
        long needed = (long) end + more;
        if (needed > MAX_BYTES) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "The values of one column passed 1 GiB within a single chunk of rows.");
        }
        data = Arrays.copyOf(data, (int) Math.min(MAX_BYTES, Math.max(needed, 2L * data.length)));
    }

    @Override
    void appendPlain(Object value) {
        byte[] bytes = value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value;
        append(bytes, 0, bytes.length);
    }

    @Override
    void copy(Column column, int row) {
        BytesColumn bytes = (BytesColumn) column;
        append(bytes.data(), bytes.starts()[row], bytes.ends()[row]);
    }

    @Override
    Column build(boolean @Nullable [] mask) {
        return new BytesColumn(type(), size, data, starts, ends, mask);
    }
}
