package dev.freshet.runtime.query;

import dev.freshet.api.definition.Trigger;
import dev.freshet.runtime.batch.Horizon;
import dev.freshet.runtime.batch.MicroBatches;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Decides when a run polls and when it runs a batch, as its trigger says. It is used by the query's thread alone. */
final class TriggerLoop {
    private static final long NEVER = Long.MAX_VALUE;

    private final MicroBatches batches;
    private final Mailbox mailbox;
    private final Reporter reporter;
    private final Clock clock;
    private final List<Flush> flushes = new ArrayList<>();

    private record Flush(Horizon horizon, CompletableFuture<Void> done) {}

    TriggerLoop(MicroBatches batches, Mailbox mailbox, Reporter reporter, Clock clock) {
        this.batches = batches;
        this.mailbox = mailbox;
        this.reporter = reporter;
        this.clock = clock;
    }

    /** Runs until the trigger is done or the query is stopped, and says which. */
    Termination.Cause run(Trigger trigger) throws IOException, InterruptedException {
        // The run before may have died between a commit and its announcement.
        batches.announceCommit();
        if (trigger instanceof Trigger.ProcessingTime timed) {
            runEvery(timed.interval().toMillis());
        } else if (trigger instanceof Trigger.Continuous) {
            runEvery(0);
        } else if (trigger instanceof Trigger.Once) {
            runOnce();
        } else {
            runAvailable();
        }
        if (mailbox.isDraining()) {
            drain();
        }
        batches.finish();
        return mailbox.isStopping() || mailbox.isDraining() ? Termination.Cause.STOPPED : Termination.Cause.FINISHED;
    }

    private void runEvery(long intervalMillis) throws IOException, InterruptedException {
        long nextTick = 0;
        long nextPoll = 0;
        while (!mailbox.isStopping() && !mailbox.isDraining()) {
            List<CompletableFuture<Void>> requests = mailbox.takeFlushes();
            long now = clock.millis();
            // Were the clock set back, a due time worked out before would hold the query up until it came round again.
            nextTick = Math.min(nextTick, tickAfter(now, intervalMillis));
            if (mailbox.takeSignal()) {
                nextPoll = 0;
            }
            boolean onTick = now >= nextTick;
            if (!requests.isEmpty() || (onTick && now >= nextPoll)) {
                poll(requests, !requests.isEmpty());
                nextPoll = batches.pollInterval()
                        .map(wait -> clock.millis() + wait.toMillis())
                        .orElse(NEVER);
            }
            if (onTick) {
                nextTick = tickAfter(now, intervalMillis);
                if (batches.hasWork()) {
                    runBatch(MicroBatches.Scope.LIMITED);
                    // A source that has just had data is likely to have more.
                    nextPoll = nextPoll == NEVER ? NEVER : 0;
                }
            }
            boolean hasWork = batches.hasWork();
            reporter.waiting(hasWork, batches.hasData(), batches.heldBackBy());
            long wake = hasWork ? nextTick : Math.min(reporter.idle(), intervalMillis > 0 ? nextTick : nextPoll);
            mailbox.await(Math.min(wake, batches.maintain()) - clock.millis());
        }
    }

    private static long tickAfter(long now, long intervalMillis) {
        return intervalMillis == 0 ? 0 : now - now % intervalMillis + intervalMillis;
    }

    private void runOnce() throws IOException {
        batches.poll();
        boolean replayed = batches.hasUnfinishedBatch();
        if (replayed) {
            runBatch(MicroBatches.Scope.EVERYTHING);
        }
        if (replayed ? batches.hasData() : batches.hasWork()) {
            runBatch(MicroBatches.Scope.EVERYTHING);
        }
    }

    private void runAvailable() throws IOException {

        poll(mailbox.takeFlushes(), true);
        while (batches.hasWork() && !mailbox.isStopping()) {
            runBatch(MicroBatches.Scope.LIMITED);
            batches.maintain();
        }
    }

    private void drain() throws IOException {
        runAvailable();
        // What one operator lets out may open a window in the next.
        while (batches.hasOpenWindows() && !mailbox.isStopping()) {
            runBatch(MicroBatches.Scope.CLOSING);
        }
    }

    private void poll(List<CompletableFuture<Void>> requests, boolean afresh) throws IOException {
        Horizon horizon = batches.poll(afresh);
        requests.forEach(request -> flushes.add(new Flush(horizon, request)));
        answerFlushes();
    }

    private void runBatch(MicroBatches.Scope scope) throws IOException {
        reporter.working(batches.hasData());
        reporter.committed(batches.run(scope, reporter::rejected), batches.retainedRows());
        batches.announceCommit();
        answerFlushes();
    }

    private void answerFlushes() throws IOException {
        for (Flush flush : List.copyOf(flushes)) {
            if (flush.horizon().isReached()) {
                batches.catchUp();
                reporter.waiting(batches.hasWork(), batches.hasData(), batches.heldBackBy());
                flushes.remove(flush);
                mailbox.answer(flush.done());
            }
        }
    }
}
