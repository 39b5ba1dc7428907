package dev.freshet.api.source;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A stream of rows that can be read again. All methods are called by one thread at a time, and may block. Stopping
 * a query may interrupt that thread.
 */
public interface Source extends AutoCloseable {
    /** Names the source in progress reports, such as {@code KafkaV2[Subscribe[clicks]]}. It holds no secret. */
    String description();

    /** Where a query with a new checkpoint starts. Asked once; the engine stores the answer before it reads. */
    Offset initialOffset();

    /**
     * The end of all that has arrived by now, asked of the outside system afresh, since a flush relies on it.
     *
     * @param start the end of what batches have covered so far
     */
    Offset availableOffset(Offset start);

    /** As {@link #availableOffset}, when no flush waits. While it has a backlog, a source may skip a costly look. */
    default Offset knownOffset(Offset start) {
        return availableOffset(start);
    }

    /** The end of the next batch, under the table's limits on a batch. It must advance past {@code start}. */
    default Offset limit(Offset start, Offset available) {
        return available;
    }

    /**
     * The rows from {@code start} up to {@code end}, in pieces that can be read in parallel. After a restart it is
     * called for the unfinished batch first, possibly with no other call before it.
     */
    List<Split> splits(Offset start, Offset end);

    /** About how many bytes lie between two offsets, if that is cheap to tell. A join hashes its smaller input. */
    default OptionalLong estimateBytes(Offset start, Offset end) {
        return OptionalLong.empty();
    }

    /** Says that nothing before {@code end} will be asked for again. */
    default void commit(Offset end) {}

    /**
     * Whether {@link #commit} must follow each batch at once, at the cost of two more syncs of the checkpoint.
     * Otherwise it comes when the next batch is planned.
     */
    default boolean actsOnCommit() {
        return false;
    }

    /** How long an idle query waits before it asks again. Empty for a source that signals every arrival. */
    Optional<Duration> pollInterval();

    /** An offset as progress reports show it: maps, lists, strings and numbers, shaped as Spark's for this source. */
    default Object describe(Offset offset) {
        return offset.positions();
    }

    /** Figures for the progress report of a batch that ended at {@code end}. */
    default Map<String, String> metrics(Offset end, Offset available) {
        return Map.of();
    }

    /** What keeps rows that have arrived from being available, as of the last poll. It completes "Waiting for". */
    default Optional<String> heldBackBy() {
        return Optional.empty();
    }

    @Override
    void close();
}
