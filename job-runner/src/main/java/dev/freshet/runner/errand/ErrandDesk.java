package dev.freshet.runner.errand;

import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.protocol.Errand;
import dev.freshet.protocol.ProtocolError;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a few errands at a time, and abandons each at its time limit. */
public final class ErrandDesk {
    static final int MAX_AT_ONCE = 16;

    private static final Logger LOG = LoggerFactory.getLogger(ErrandDesk.class);

    /** A place stays taken until its thread has really ended, since a driver may ignore the interrupt. */
    private final Semaphore places = new Semaphore(MAX_AT_ONCE);

    private final Worker worker;
    private final Executor threads;

    /** The executor must give each task a thread at once. */
    public ErrandDesk(Worker worker, Executor threads) {
        this.worker = worker;
        this.threads = threads;
    }

    /** Completes with the errand's answer, its failure, or the news that the time is up. */
    public CompletableFuture<Object> take(Errand.Order order) {
        if (!places.tryAcquire()) {
            throw new FreshetException(ProtocolError.RUNNER_BUSY, "The runner has too many errands.");
        }
        CompletableFuture<Object> answer = new CompletableFuture<>();
        FutureTask<Boolean> task = new FutureTask<>(() -> work(order, answer));
        threads.execute(() -> {
            try {
                task.run();
            } finally {
                places.release();
            }
        });
        return answer.exceptionally(failure -> {
            if (failure instanceof TimeoutException) {
                task.cancel(true);
                throw new FreshetException(ProtocolError.ERRAND_TIMED_OUT, "The errand's time is up.");
            }
            throw FreshetException.from(failure);
        });
    }

    private boolean work(Errand.Order order, CompletableFuture<Object> answer) {
        CompletableFuture<Object> limited = answer.orTimeout(order.timeLimit().toMillis(), TimeUnit.MILLISECONDS);
        try {
            return limited.complete(worker.run(order.errand()));
        } catch (Throwable thrown) {
            FreshetException failure = FreshetException.from(thrown);
            if (failure.errorCode().fault() == Fault.INTERNAL && !limited.isDone()) {
                LOG.error("An errand met a defect", failure);
            }
            return limited.completeExceptionally(failure);
        }
    }

    /** Does errands, on the calling thread. */
    public interface Worker {
        Object run(Errand<?> errand) throws IOException;
    }
}
