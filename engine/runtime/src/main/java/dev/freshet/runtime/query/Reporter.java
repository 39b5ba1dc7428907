package dev.freshet.runtime.query;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.api.progress.StreamingQueryStatus;
import dev.freshet.runtime.batch.BatchResult;
import dev.freshet.runtime.batch.ProgressReporter;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the host what one run does. It is written to by the query's thread, and read by any. */
final class Reporter {
    private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

    private final QueryRun run;
    private final Clock clock;
    private final long idleMillis;
    private volatile StreamingQueryStatus status = new StreamingQueryStatus("Initializing sources", false, false);
    private volatile @Nullable StreamingQueryProgress lastProgress;
    private volatile boolean proven;
    private long lastEventMillis;

    Reporter(QueryRun run, Clock clock) {
        this.run = run;
        this.clock = clock;
        this.idleMillis =
                Math.max(1, run.definition().conf().idleEventInterval().toMillis());
    }

    StreamingQueryStatus status() {
        return status;
    }

    Optional<StreamingQueryProgress> lastProgress() {
        return Optional.ofNullable(lastProgress);
    }

    boolean isProven() {
        return proven;
    }

    void started() {
        send(new QueryEvent.Started(run.id(), run.runId(), run.definition().name(), now()));
    }

    void working(boolean hasData) {
        status = new StreamingQueryStatus(
                hasData ? "Processing new data" : "No new data but cleaning up state", hasData, true);
    }

    void waiting(boolean hasWork, boolean hasData, Optional<String> heldBackBy) {
        if (!hasWork) {
            proven = true;
        }
        String awaited = hasWork ? "next trigger" : heldBackBy.orElse("data to arrive");
        status = new StreamingQueryStatus("Waiting for " + awaited, hasData, false);
    }

    void rejected(RejectedBatch batch) {
        run.listener().onRejects(batch);
    }

    void committed(BatchResult result, int retainedRows) {
        run.output().add(result.output(), retainedRows);
        lastProgress = result.progress();
        proven = true;
        send(new QueryEvent.Progress(result.progress()));
    }

    /** Sends an idle event if one is due, and returns the time at which the next would be. */
    long idle() {
        if (clock.millis() >= lastEventMillis + idleMillis) {
            send(new QueryEvent.Idle(run.id(), run.runId(), now()));
        }
        return lastEventMillis + idleMillis;
    }

    void terminated(Termination termination) {
        FreshetException failure = termination.failure();
        if (failure == null) {
            status = new StreamingQueryStatus("Stopped", false, false);
            send(new QueryEvent.Terminated(run.id(), run.runId(), null, null));
        } else {
            status = new StreamingQueryStatus("Terminated with exception: " + failure.getMessage(), false, false);
            send(new QueryEvent.Terminated(
                    run.id(),
                    run.runId(),
                    failure.getMessage(),
                    failure.errorCode().code()));
        }
    }

    private String now() {
        return ProgressReporter.timestamp(clock.instant());
    }

    private void send(QueryEvent event) {
        lastEventMillis = clock.millis();
        guarded(() -> run.listener().onEvent(event));
    }

    private void guarded(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            LOG.warn("A listener of query {} failed", run.id(), e);
        }
    }
}
