package dev.freshet.connectors.file.source;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long an idle query rests between two looks at its folders: the longer a look takes, the longer the rest. */
final class PollPace {
    private static final int REST_PER_LOOK = 50;

    private final Duration shortest;
    private final Duration longest;
    private long lastLookNanos;
    private long usualLookNanos;

    PollPace(boolean isRemote) {
        shortest = isRemote ? Duration.ofSeconds(1) : Duration.ofMillis(100);
        longest = isRemote ? Duration.ofSeconds(30) : Duration.ofSeconds(2);
    }

    /** Notes a look. One that found files says nothing of what an idle one costs. */
    void looked(long nanos, boolean foundFiles) {
        long took = foundFiles ? 0 : nanos;
        // The lesser of two, so that one pause of the machine does not delay the next file.
        usualLookNanos = Math.min(took, lastLookNanos);
        lastLookNanos = took;
    }

    Duration interval() {
        Duration rest = Collections.min(List.of(Duration.ofNanos(usualLookNanos * REST_PER_LOOK), longest));
        return Collections.max(List.of(rest, shortest));
    }
}
