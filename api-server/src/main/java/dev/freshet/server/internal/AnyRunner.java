package dev.freshet.server.internal;

import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.run.Errands;
import dev.freshet.catalog.run.Reconciler;
import dev.freshet.catalog.run.RunError;
import dev.freshet.catalog.run.RunViews;
import dev.freshet.protocol.Errand;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.ProtocolError;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Hands an errand to one live runner after another, in a random order, until one takes it. */
@Singleton
class AnyRunner implements Errands {
    private final RunViews views;
    private final RunnerClient runners;

    AnyRunner(RunViews views, RunnerClient runners) {
        this.views = views;
        this.runners = runners;
    }

    @Override
    public <A> A run(Errand<A> errand, Duration timeLimit) {
        List<URI> live = new ArrayList<>(views.runnersHeardWithin(Reconciler.LEASE));
        Collections.shuffle(live);
        boolean metBusy = false;
        for (URI runner : live) {
            try {
                Optional<A> answer =
                        runners.errand(runner, errand, timeLimit).await().indefinitely();
                if (answer.isPresent()) {
                    return answer.get();
                }
            } catch (FreshetException refusal) {
                if (!ProtocolError.RUNNER_BUSY.isCauseOf(refusal)) {
                    throw explain(refusal, timeLimit);
                }
                metBusy = true;
            }
        }
        throw noneTook(metBusy);
    }

    static FreshetException noneTook(boolean metBusy) {
        return metBusy
                ? RunError.RUNNERS_BUSY.exception(
                        "Every runner has too many requests like this one. Try again shortly.")
                : RunError.RUNNER_UNREACHABLE.exception(
                        "This request needs a runner, and none answers. Try again, or start one with `./freshet runner`.");
    }

    private static FreshetException explain(FreshetException refusal, Duration timeLimit) {
        if (ProtocolError.ERRAND_TIMED_OUT.isCauseOf(refusal)) {
            return RunError.TIME_LIMIT_EXCEEDED.exception("There was no answer within " + timeLimit.toSeconds()
                    + " seconds. Check that the runners can reach the system, or ask for less of it.");
        }
        Failure failure = Failure.of(refusal);
        return failure.fault() == Fault.EXTERNAL ? failure.asRefusal() : refusal;
    }
}
