package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the values of one physical type into the arrays of a column. Values are appended without gaps, from any number
 * of pages, and are moved apart for the nulls at the end.
 */
abstract class Values {
    /** The page that plain values are read from. */
    byte[] page = new byte[0];

    /** Where the next plain value starts. */
    int position;

    /** How many values have been appended since {@link #begin}. */
    int size;

    private int end;

    static Values of(PrimitiveType type) {
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> new BooleanValues();
            case INT32, INT64, INT96 -> new IntegerValues(type.getPrimitiveTypeName());
            case FLOAT, DOUBLE -> new DoubleValues(type.getPrimitiveTypeName());
            case BINARY -> new BytesValues(0);
            case FIXED_LEN_BYTE_ARRAY -> new BytesValues(type.getTypeLength());
        };
    }

    void startPlainPage(byte[] bytes, int from, int to) {
        page = bytes;
        position = from;
        end = to;
    }

    /** Decodes a dictionary page, which is plain. */
    final Column readDictionary(byte[] bytes, int length, int count) {
        if (count < 0 || count > (long) length * Byte.SIZE) {
            throw new IllegalStateException("a dictionary claims more values than it has room for");
        }
        startPlainPage(bytes, 0, length);
        begin(count);
        appendPlain(count);
        return finish(count, null);
    }

    /** Takes so many bytes of the plain page, and returns where they start. */
    final int take(long bytes) {
        if (bytes < 0 || bytes > end - position) {
            throw new IllegalStateException("a page ends before its values do");
        }
        int start = position;
        position += (int) bytes;
        return start;
    }

    /** Whether columns refer to the bytes of plain pages, which therefore cannot be used again. */
    boolean keepsPages() {
        return false;
    }

    /** Starts a column, in new arrays. */
    abstract void begin(int capacity);

    /** Makes room for so many rows in all. */
    abstract void reserve(int capacity);

    abstract void appendPlain(int count);

    abstract void appendFromDictionary(Column dictionary, int[] ids, int count);

    /** Appends values in one of the rarer encodings, through the library's reader. */
    abstract void appendEncoded(ValuesReader reader, int count);

    /** The column of {@code rows} rows, with the values at those that are not null. */
    abstract Column finish(int rows, boolean @Nullable [] nulls);
}
