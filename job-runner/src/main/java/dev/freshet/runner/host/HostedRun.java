package dev.freshet.runner.host;

import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.error.Fault;
import dev.freshet.protocol.Assignment;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.RunSpecification;
import dev.freshet.runner.control.Outage;
import dev.freshet.runner.control.PatientCalls;
import dev.freshet.runner.report.Outbox;
import dev.freshet.runner.rows.RemoteRowLogs;
import dev.freshet.runtime.query.QueryRun;
import dev.freshet.runtime.query.StreamingQuery;
import dev.freshet.runtime.query.Termination;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run on this runner, from its assignment to its end. No method blocks. */
public final class HostedRun {
    private static final Logger LOG = LoggerFactory.getLogger(HostedRun.class);
    /** After this, the epoch alone keeps an earlier run that hangs from writing. */
    private static final Duration PREDECESSOR_PATIENCE = Duration.ofSeconds(15);

    private static final Duration IDLE_CHECK_INTERVAL = Duration.ofSeconds(1);

    private final Assignment assignment;
    private final RunServices services;
    private final Outbox outbox;
    private final CompletableFuture<StreamingQuery> query = new CompletableFuture<>();
    private final CompletableFuture<Ending> ended = new CompletableFuture<>();
    private volatile Ending.@Nullable Cause stopCause;
    private @Nullable Thread starter;
    private boolean draining;

    HostedRun(Assignment assignment, RunServices services) {
        this.assignment = assignment;
        this.services = services;
        this.outbox = services.reporter().open(assignment.runId());
    }

    UUID id() {
        return assignment.runId();
    }

    UUID queryId() {
        return assignment.queryId();
    }

    /** The engine's query, once it has started. It fails if the run ends before that. */
    public CompletableFuture<StreamingQuery> query() {
        return query;
    }

    /** Completes, never exceptionally, once the end is in the outbox. */
    public CompletableFuture<Ending> ended() {
        return ended;
    }

    public Outbox outbox() {
        return outbox;
    }

    void startAfter(CompletableFuture<Void> predecessors) {
        predecessors
                .completeOnTimeout(null, PREDECESSOR_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .thenApplyAsync(ready -> startInterruptibly(), services.control())
                .thenCompose(started -> {
                    query.complete(started);
                    proveWhenIdle(started);
                    return started.termination();
                })
                .thenApply(HostedRun::endingOf)
                .exceptionally(this::failedWith)
                .thenAccept(this::end)
                .exceptionally(defect -> {
                    LOG.error("The end of run {} could not be recorded", id(), defect);
                    return null;
                });
    }

    synchronized void drain() {
        if (!draining) {
            draining = true;
            var unused = query.thenCompose(StreamingQuery::drain);
        }
    }

    synchronized void stop(Ending.Cause cause) {
        if (stopCause == null) {
            stopCause = cause;
            var unused = query.thenCompose(StreamingQuery::stop);
            if (starter != null) {
                starter.interrupt();
            }
        }
    }

    /** A start may wait long for a broker that is away, and a stop should not. */
    private StreamingQuery startInterruptibly() {
        setStarter(Thread.currentThread());
        try {
            return start(specification());
        } finally {
            setStarter(null);
            Thread.interrupted();
        }
    }

    private synchronized void setStarter(@Nullable Thread thread) {
        starter = thread;
    }

    private RunSpecification specification() {
        Outage outage = new Outage("fetch a query's definition");
        while (stopCause == null) {
            try {
                return services.controlPlane().specification(id());
            } catch (IOException e) {
                outage.pauseAfter(e);
            }
        }
        throw new CancellationException();
    }

    private StreamingQuery start(RunSpecification specification) {
        QueryDefinition definition = specification.definition();
        LOG.info("Starting query {} ({}), run {}", definition.name(), queryId(), id());
        PatientCalls calls = new PatientCalls(services.controlPlane(), () -> stopCause != null);
        return services.engine()
                .start(new QueryRun(
                        definition,
                        queryId(),
                        id(),
                        assignment.epoch(),
                        specification.checkpoint(),
                        new RemoteRowLogs(calls, services.appends(), id(), specification.rowLogs()),
                        services.outputs()
                                .open(
                                        queryId(),
                                        id(),
                                        QueryRun.locationOf(specification.checkpoint()),
                                        definition.conf().timeZone()),
                        new RunListener(id(), outbox, calls),
                        specification.followsStop()));
    }

    /** A query with nothing to do commits no batch, yet must not be blamed for the crash of its runner. */
    private void proveWhenIdle(StreamingQuery started) {
        CompletableFuture.delayedExecutor(IDLE_CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS, services.control())
                .execute(() -> {
                    if (started.isProven()) {
                        outbox.markProven();
                    } else if (!ended.isDone()) {
                        proveWhenIdle(started);
                    }
                });
    }

    private static Ending endingOf(Termination termination) {
        return switch (termination.cause()) {
            case STOPPED -> Ending.of(Ending.Cause.STOPPED);
            case FINISHED -> Ending.of(Ending.Cause.FINISHED);
            case FAILED -> Ending.failed(Failure.of(Objects.requireNonNull(termination.failure())));
        };
    }

    private Ending failedWith(Throwable thrown) {
        Throwable cause =
                thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        Failure failure = Failure.of(cause);
        if (failure.fault() == Fault.INTERNAL && stopCause == null) {
            LOG.error("Run {} met a defect", id(), cause);
        }
        return Ending.failed(failure);
    }

    private void end(Ending observed) {
        // A stop cuts calls short, and what they then throw is not the query's failure.
        Ending.Cause requested = stopCause;
        Ending ending =
                requested != null && observed.cause() != Ending.Cause.FINISHED ? Ending.of(requested) : observed;
        Failure failure = ending.failure();
        LOG.info("Run {} ended: {}", id(), failure == null ? ending.cause() : failure.message());
        outbox.end(ending);
        services.outputs().close(queryId(), id());
        query.cancel(false);
        ended.complete(ending);
    }
}
