package dev.freshet.api.sink;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/** Receives the output of one run, one batch at a time, with growing ids. */
public interface Sink extends AutoCloseable {
    /** How many rows of recent output the engine keeps for people to look at, unless a sink asks for more. */
    int DEFAULT_RETAINED_ROWS = 1000;

    /** Names the sink in progress reports. It holds no secret. */
    String description();

    /**
     * Begins a batch. After a crash the last batch may be offered again, with the same id and the same rows, though
     * perhaps in other parts. A sink that has already committed that id returns an empty result.
     */
    Optional<BatchWriter> begin(long batchId) throws IOException;

    /**
     * Does what has fallen due between batches, such as showing a file that is old enough.
     *
     * @return when it wants to be called again at the latest, if ever
     */
    default Optional<Instant> maintain(Instant now) throws IOException {
        return Optional.empty();
    }

    /** Makes visible all that was committed and is held back. A run that ends well calls it after its last batch. */
    default void finish() throws IOException {}

    /** Says, before {@link #begin}, that an earlier run planned this batch at that time and may have committed it. */
    default void expectReplay(long batchId, Instant planned) {}

    /** How many rows of recent output the engine keeps in memory. */
    default int retainedRows() {
        return DEFAULT_RETAINED_ROWS;
    }

    @Override
    void close();
}
