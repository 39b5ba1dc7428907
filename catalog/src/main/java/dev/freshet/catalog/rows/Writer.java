package dev.freshet.catalog.rows;

import dev.freshet.api.definition.Epoch;
import java.util.UUID;

/**
 * One run's hold on a sequence of batches that a sink appends to a table.
 *
 * @param id names the sequence, and stays for as long as its checkpoint
 */
public record Writer(UUID tableId, UUID id, UUID queryId, Epoch epoch) {
    /** Stands for the query of a writer that belongs to none. */
    static final UUID NO_QUERY = new UUID(0, 0);

    /** The writer of an INSERT's only batch. */
    public static Writer ofStatement(UUID tableId, UUID statementId) {
        return new Writer(tableId, statementId, NO_QUERY, new Epoch(0));
    }
}
