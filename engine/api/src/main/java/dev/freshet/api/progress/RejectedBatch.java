package dev.freshet.api.progress;

import java.time.Instant;
import java.util.List;

/**
 * The first of the records that one batch set aside.
 *
 * @param time the batch's processing time, which a replay keeps
 */
public record RejectedBatch(long batchId, Instant time, List<Reject> rejects) {}
