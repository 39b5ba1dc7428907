package dev.freshet.sql.kernel;

import dev.freshet.api.column.Column;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.Row;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses results that could exhaust a runner's memory. An instance adds up the results of one call on one chunk. */
public final class ResultLimits {
    /** The most characters or bytes that a function may expand one value to. */
    public static final int MAX_LENGTH = 1 << 24;
    /** The most elements that a function may expand one array to. */
    public static final int MAX_ELEMENTS = 1 << 20;

    private static final int MAX_CHUNK_BYTES = 1 << 28;

    private static final long MAX_ARGUMENT_BYTES = 1 << 29;

    private static final long MAX_ROW_BYTES = 1 << 26;

    private long bytes;

    /** Returns the length of a string that is about to be made, if it is allowed. */
    public static int checkLength(long length) {
        if (length > MAX_LENGTH) {
            throw exceeded("A function would make a value of more than " + MAX_LENGTH + " characters.");
        }
        return (int) length;
    }

    /** Returns the size of an array that is about to be made, if it is allowed. */
    public static int checkElements(long size) {
        if (size > MAX_ELEMENTS) {
            throw exceeded("A function would make an array of more than " + MAX_ELEMENTS + " elements.");
        }
        return (int) size;
    }

    /** Refuses the results of one chunk, if they have grown to too many bytes. */
    public static void checkChunk(long bytes) {
        if (bytes > MAX_CHUNK_BYTES) {
            throw exceeded("The results of one function passed 256 MiB within a single chunk of rows.");
        }
    }

    /** Refuses the arguments of one call, whose {@link Footprint} is given, if working on them could exhaust memory. */
    static void checkArguments(List<Column> arguments, long bytes) {
        if (bytes > MAX_ARGUMENT_BYTES) {
            throw exceeded("The arguments of one function passed 512 MiB within a single chunk of rows.");
        }
        for (int row = 0; bytes > MAX_ROW_BYTES && row < arguments.get(0).size(); row++) {
            long ofRow = 0;
            for (Column argument : arguments) {
                ofRow += Footprint.ofRow(argument, row);
            }
            if (ofRow > MAX_ROW_BYTES) {
                throw exceeded("The arguments of one function passed 64 MiB for a single row.");
            }
        }
    }

    /** Adds a computed column to the bytes of those before it in its chunk, and returns the total if it is allowed. */
    public static long addColumn(long before, Column column) {

        long total = before + Footprint.held(column);
        if (total > MAX_ARGUMENT_BYTES) {
            throw exceeded("The columns that a query computes passed 512 MiB within a single chunk of rows.");
        }
        return total;
    }

    /** A buffer for the results of one chunk. */
    public static TextBuffer newBuffer() {
        return new TextBuffer(64, MAX_CHUNK_BYTES);
    }

    public static FreshetException exceeded(String message) {
        return new FreshetException(StandardError.LIMIT_EXCEEDED, message);
    }

    /** Counts a plain value that is about to be copied into a column, and returns it. */
    public @Nullable Object count(@Nullable Object value) {
        bytes += Long.BYTES;
        if (value instanceof String text) {
            bytes += text.length();
        } else if (value instanceof byte[] binary) {
            bytes += binary.length;
        } else if (value instanceof List<?> list) {
            list.forEach(this::count);
        } else if (value instanceof Row row) {
            row.values().forEach(this::count);
        } else if (value instanceof Map<?, ?> map) {
            map.keySet().forEach(this::count);
            map.values().forEach(this::count);
        }
        checkChunk(bytes);
        return value;
    }
}
