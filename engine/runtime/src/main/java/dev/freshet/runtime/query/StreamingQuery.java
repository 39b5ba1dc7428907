package dev.freshet.runtime.query;

import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.PlanReport;
import dev.freshet.api.progress.Stall;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.api.progress.StreamingQueryStatus;
import dev.freshet.runtime.batch.MicroBatches;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A handle on one run of a streaming query. Any thread may call it. */
public final class StreamingQuery {
    private static final Logger LOG = LoggerFactory.getLogger(StreamingQuery.class);

    /** How long a stop lets the current batch finish. After that the batch is cut short, and replayed by the next run. */
    private static final Duration STOP_GRACE = Duration.ofSeconds(5);

    private final QueryRun run;
    private final MicroBatches batches;
    private final Mailbox mailbox;
    private final Reporter reporter;
    private final TriggerLoop loop;
    private final Thread thread;
    private final CompletableFuture<Termination> termination = new CompletableFuture<>();
    private boolean cancelled;
    private boolean closing;

    StreamingQuery(QueryRun run, MicroBatches batches, Mailbox mailbox, Clock clock) {
        this.run = run;
        this.batches = batches;
        this.mailbox = mailbox;
        this.reporter = new Reporter(run, clock);
        this.loop = new TriggerLoop(batches, mailbox, reporter, clock);
        this.thread = new Thread(this::live, "query-" + run.definition().name());
    }

    void start() {
        thread.start();
    }

    public StreamingQueryStatus status() {
        return reporter.status();
    }

    public Optional<StreamingQueryProgress> lastProgress() {
        return reporter.lastProgress();
    }

    /** Whether the run has shown that it works, by committing a batch or finding nothing to do. */
    public boolean isProven() {
        return reporter.isProven();
    }

    /** The source or sink that has kept the run waiting for some seconds, if one does. */
    public Optional<Stall> stall() {
        return batches.stall();
    }

    public PlanReport plan() {
        return batches.planReport();
    }

    /**
     * Completes once all that has arrived by now is committed, along with the batch that a moved watermark calls for.
     * It keeps to the trigger's interval, and fails if the run fails or is stopped first.
     */
    public CompletableFuture<Void> flush() {
        return mailbox.requestFlush();
    }

    /** Ends the run, and completes once it has ended, for whatever cause. */
    public CompletableFuture<Void> stop() {
        mailbox.requestStop();
        CompletableFuture<Void> ended = termination.thenAccept(how -> {});
        return ended.copy()
                .orTimeout(STOP_GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionallyCompose(timeout -> {
                    cancel();
                    return ended;
                });
    }

    /** As {@link #stop}, but first processes what has arrived and closes every open window. */
    public CompletableFuture<Void> drain() {
        mailbox.requestDrain();
        return termination.thenAccept(how -> {});
    }

    /** Completes after the terminated event, when all that the run had open is closed. */
    public CompletableFuture<Termination> termination() {
        return termination.copy();
    }

    private synchronized void cancel() {
        if (!closing) {
            cancelled = true;
            batches.cancel();
            thread.interrupt();
        }
    }

    /** Shuts out {@link #cancel}, whose interrupt would close files in the middle of their last write. */
    private synchronized boolean beginClosing() {
        closing = true;
        Thread.interrupted();
        return cancelled;
    }

    private void live() {
        Termination end;
        try {
            reporter.started();
            end = new Termination(loop.run(run.definition().trigger()), null);
            beginClosing();
        } catch (Throwable failure) {
            end = beginClosing() ? new Termination(Termination.Cause.STOPPED, null) : failed(failure);
        }
        try {
            batches.close();
            reporter.terminated(end);
        } finally {
            termination.complete(end);
            mailbox.close(end);
        }
    }

    private Termination failed(Throwable thrown) {
        FreshetException failure = RuntimeError.classify(thrown);
        if (failure.errorCode().fault() == Fault.INTERNAL) {
            LOG.error("Query {} failed", run.id(), failure);
        }
        return new Termination(Termination.Cause.FAILED, failure);
    }
}
