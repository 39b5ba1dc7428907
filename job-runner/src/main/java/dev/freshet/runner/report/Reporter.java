package dev.freshet.runner.report;

import dev.freshet.api.progress.QueryEvent;
import dev.freshet.protocol.Report;
import dev.freshet.protocol.RunReport;
import dev.freshet.runner.control.Outage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Empties the outboxes of all runs into reports, a few times a second, and at once when someone is waiting. */
public final class Reporter {
    private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);
    private static final Duration INTERVAL = Duration.ofMillis(200);
    private static final int ITEMS_IN_MESSAGE = 200;

    private final Recipient recipient;
    private final Queue<Outbox> outboxes = new ConcurrentLinkedQueue<>();
    private final Queue<CompletableFuture<Void>> waiting = new ConcurrentLinkedQueue<>();
    private final Semaphore hurry = new Semaphore(0);
    private final Outage outage = new Outage("report to the API server");
    private volatile boolean leaving;

    public Reporter(Recipient recipient) {
        this.recipient = recipient;
    }

    public Outbox open(UUID runId) {
        Outbox outbox = new Outbox(runId, hurry::release, System::nanoTime);
        outboxes.add(outbox);
        return outbox;
    }

    /** Completes once all that the outboxes have let through so far is stored. */
    public CompletableFuture<Void> sync() {
        CompletableFuture<Void> stored = new CompletableFuture<>();
        waiting.add(stored);
        hurry.release();
        return stored;
    }

    /** Makes every further report say that this runner takes no more runs. */
    public void announceLeaving() {
        leaving = true;
    }

    /** Delivers until the thread is interrupted. */
    public void deliverForever() {
        try {
            while (true) {
                if (hurry.tryAcquire(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                    hurry.drainPermits();
                }
                // Only those who asked before the outboxes are emptied can be sure of what this round carries.
                List<CompletableFuture<Void>> served = Stream.generate(waiting::poll)
                        .takeWhile(Objects::nonNull)
                        .toList();
                deliverAll();
                served.forEach(stored -> stored.complete(null));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void deliverAll() throws InterruptedException {
        List<RunReport> message = new ArrayList<>();
        int items = 0;
        for (RunReport report : takeAll()) {
            message.add(report);
            items += 1 + report.events().size();
            if (items >= ITEMS_IN_MESSAGE) {
                deliver(List.copyOf(message));
                message.clear();
                items = 0;
            }
        }
        if (!message.isEmpty()) {
            deliver(message);
        }
    }

    private List<RunReport> takeAll() {
        List<RunReport> reports = new ArrayList<>();
        for (Outbox outbox : outboxes) {
            for (Optional<RunReport> next = outbox.take(); next.isPresent(); next = outbox.take()) {
                reports.add(next.get());
            }
        }
        outboxes.removeIf(Outbox::isClosed);
        return reports;
    }

    private void deliver(List<RunReport> reports) throws InterruptedException {
        try {
            send(reports);
        } catch (RuntimeException refused) {
            // One report that cannot be stored must not keep the starts and ends of runs from being known.
            LOG.warn("A report was refused, and its progress is dropped: {}", refused.toString());
            try {
                send(reports.stream().map(Reporter::essentials).toList());
            } catch (RuntimeException again) {
                LOG.error("A report was refused: {}", again.toString());
            }
        }
    }

    private void send(List<RunReport> reports) throws InterruptedException {
        while (!Thread.interrupted()) {
            try {
                recipient.accept(new Report(reports, leaving));
                outage.end();
                return;
            } catch (IOException e) {
                outage.pauseAfter(e);
            }
        }
        throw new InterruptedException();
    }

    private static RunReport essentials(RunReport report) {
        List<QueryEvent> starts = report.events().stream()
                .filter(QueryEvent.Started.class::isInstance)
                .toList();
        return new RunReport(report.runId(), report.sequence(), starts, report.proven(), report.ending());
    }

    /** Where reports go. */
    public interface Recipient {
        /**
         * Stores a report.
         *
         * @throws IOException if the report should be sent again
         */
        void accept(Report report) throws IOException;
    }
}
