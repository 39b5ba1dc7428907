package dev.freshet.catalog.rows;

import dev.freshet.api.definition.Epoch;
import java.util.UUID;

/**
 * One run's hold on a sequence of batches that a sink appends to a table.
 *
 * @param id names the sequence, and stays for as long as its checkpoint
 */
public record Writer(UUID tableId, UUID id, UUID queryId, Epoch epoch) {}
