package dev.freshet.api.format;

import dev.freshet.api.column.Chunk;
import java.io.IOException;
import java.io.OutputStream;

/** Turns columns into bytes, on one thread. It writes one document, or any number of messages, and closes no stream. */
public interface Encoder {
    /** Writes what comes before the first row of a document, such as a header line. */
    default void begin(OutputStream document) throws IOException {}

    /** Writes rows to a document, each with its line ending. */
    void encode(Chunk chunk, OutputStream document) throws IOException;

    /** Writes all that is still held back, and what comes after the last row, such as a footer. */
    default void end(OutputStream document) throws IOException {}

    /** How much memory the rows that are held back take. */
    default long retainedBytes() {
        return 0;
    }

    /** One row as a message of its own, without a line ending. */
    byte[] encodeMessage(Chunk chunk, int row);
}
