package dev.freshet.connectors.kafka.source;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Holds records back until there are enough for a batch, or the first of them has waited long enough. */
final class MinimumBatch {
    private final long minOffsets;
    private final Duration maxDelay;
    private final Clock clock;
    private @Nullable Instant waitingSince;

    MinimumBatch(long minOffsets, Duration maxDelay, Clock clock) {
        this.minOffsets = minOffsets;
        this.maxDelay = maxDelay;
        this.clock = clock;
    }

    /** Whether a backlog of this many offsets must wait for more. */
    boolean holdsBack(long backlog) {
        if (backlog == 0 || backlog >= minOffsets) {
            waitingSince = null;
            return false;
        }
        if (waitingSince == null) {
            waitingSince = clock.instant();
        }
        return Duration.between(waitingSince, clock.instant()).compareTo(maxDelay) < 0;
    }

    /** Notes that all that was waiting has been let go. */
    void released() {
        waitingSince = null;
    }

    /** The shorter of an interval and the time until what waits is due. */
    Duration nextLook(Duration interval) {
        Duration left =
                waitingSince == null ? interval : maxDelay.minus(Duration.between(waitingSince, clock.instant()));
        return left.compareTo(interval) < 0 ? left : interval;
    }
}
