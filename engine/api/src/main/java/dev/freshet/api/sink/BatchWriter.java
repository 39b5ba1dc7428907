package dev.freshet.api.sink;

import java.io.IOException;

/** Writes one batch, in any number of parts. It ends with one call of either {@link #commit} or {@link #abort}. */
public interface BatchWriter {
    /**
     * Opens a part. Parts are opened and written from several threads at once, each by one thread. Sorted output is
     * a single part, up to a million rows.
     *
     * @param index unique within the batch, and growing with the order of the input, with gaps
     */
    PartWriter openPart(int index) throws IOException;

    /** Makes all parts durable and visible. Every part has been finished by now. */
    void commit() throws IOException;

    /** Discards what was written, and releases unfinished parts. No part is being written by now. */
    void abort();
}
