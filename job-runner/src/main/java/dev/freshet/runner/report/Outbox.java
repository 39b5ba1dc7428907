package dev.freshet.runner.report;

import dev.freshet.api.progress.QueryEvent;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.RunReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What one run has yet to report. */
public final class Outbox {
    private static final Thinner.Allowance EVENTS = new Thinner.Allowance(200, 10, 1, 1000);

    private static final int MAX_ITEMS_IN_REPORT = 100;

    private final UUID runId;
    private final Runnable hurry;
    private final Thinner<QueryEvent> events;

    private @Nullable QueryEvent started;
    private @Nullable Ending ending;
    private boolean proven;
    private boolean provenReported;
    private boolean closed;
    private long sequence;

    /** {@code hurry} is run when there is news that someone may be waiting for. */
    Outbox(UUID runId, Runnable hurry, LongSupplier nanoTime) {
        this.runId = runId;
        this.hurry = hurry;
        this.events = new Thinner<>(EVENTS, nanoTime);
    }

    public synchronized void onEvent(QueryEvent event) {
        if (event instanceof QueryEvent.Started) {
            started = event;
            hurry.run();
        } else if (event instanceof QueryEvent.Progress) {
            events.offer(event);
            markProven();
        } else if (event instanceof QueryEvent.Idle) {
            events.offerUnlessThinning(event);
        }
    }

    /** Notes that the run works, so that earlier crashes and failures no longer count against its query. */
    public synchronized void markProven() {
        if (!proven) {
            proven = true;
            hurry.run();
        }
    }

    public synchronized void end(Ending how) {
        ending = how;
        release();
        hurry.run();
    }

    /** Makes the next reports complete up to this moment. */
    public synchronized void release() {
        events.release();
    }

    /** Whether the run's last report has been taken. */
    synchronized boolean isClosed() {
        return closed;
    }

    /** The next report, if there is anything to say. */
    synchronized Optional<RunReport> take() {
        if (closed) {
            return Optional.empty();
        }
        List<QueryEvent> taken = new ArrayList<>();
        if (started != null) {
            taken.add(started);
            started = null;
        }
        taken.addAll(events.take(MAX_ITEMS_IN_REPORT));

        closed = ending != null && events.isEmpty();
        if (taken.isEmpty() && !closed && proven == provenReported) {
            return Optional.empty();
        }
        provenReported = proven;
        return Optional.of(new RunReport(runId, ++sequence, taken, proven, closed ? ending : null));
    }
}
