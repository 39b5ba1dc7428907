package dev.freshet.catalog.run;

import dev.freshet.protocol.Errand;
import java.time.Duration;

/** Has a runner do work that belongs to no query. It blocks, so it must be called outside a transaction. */
public interface Errands {
    /** How long a user waits for a look into an outside system. */
    Duration DISCOVERY_LIMIT = Duration.ofSeconds(45);

    /** The answer of any live runner. What an outside system refused or failed to do is thrown as the user's fault. */
    <A> A run(Errand<A> errand, Duration timeLimit);
}
