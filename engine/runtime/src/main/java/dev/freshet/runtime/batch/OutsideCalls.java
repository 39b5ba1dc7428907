package dev.freshet.runtime.batch;

import dev.freshet.api.progress.Stall;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notes the call to a source or a sink that the query's thread is in, so that others can tell what it waits for. */
final class OutsideCalls {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Clock clock;
    private volatile @Nullable Stall present;

    OutsideCalls(Clock clock) {
        this.clock = clock;
    }

    <E extends Exception> void make(String subject, Call<E> call) throws E {
        present = new Stall(subject, clock.instant());
        try {
            call.run();
        } finally {
            present = null;
        }
    }

    Optional<Stall> stall() {
        return Optional.ofNullable(present)
                .filter(call -> call.since().plus(PATIENCE).isBefore(clock.instant()));
    }

    interface Call<E extends Exception> {
        void run() throws E;
    }
}
