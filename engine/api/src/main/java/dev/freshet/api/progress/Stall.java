package dev.freshet.api.progress;

import java.time.Instant;

/**
 * A call to an outside system that has gone unanswered for a while.
 *
 * @param subject the description of the source or the sink
 */
public record Stall(String subject, Instant since) {}
