package dev.freshet.connectors.columnar;

import dev.freshet.api.column.Chunk;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/**
 * A run of rows that can be read apart from the rest of its file: a row group or a stripe.
 *
 * @param start where its bytes start in the file
 * @param opener reads nothing until it is called
 */
public record Section(long start, long length, long rows, Opener opener) {
    private static final long TARGET_CHUNK_BYTES = 8 << 20;

    /** The usual number of rows for a chunk, or fewer if rows are so wide that it would take much memory. */
    public static int rowsPerChunk(long rows, long decodedBytes) {
        long bytesPerRow = Math.max(1, decodedBytes / Math.max(1, rows));
        return (int) Math.max(1, Math.min(Chunk.TARGET_ROWS, TARGET_CHUNK_BYTES / bytesPerRow));
    }

    long midpoint() {
        return start + length / 2;
    }

    /** Starts to read a section. */
    public interface Opener {
        /** Empty if the section's statistics show that no row of it is wanted. */
        Optional<Cursor> open() throws IOException;
    }

    /** Reads a section from its first row to its last. */
    public interface Cursor extends Closeable {
        /** At least one row, and no more than the {@code remaining} rows of the section. */
        Chunk next(long remaining) throws IOException;

        @Override
        default void close() throws IOException {}
    }
}
