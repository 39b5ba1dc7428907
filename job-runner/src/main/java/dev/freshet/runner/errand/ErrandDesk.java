package dev.freshet.runner.errand;

import dev.freshet.api.error.FreshetException;
import dev.freshet.protocol.Errand;
import dev.freshet.protocol.ProtocolError;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a few errands at a time, and abandons each at its time limit. */
public final class ErrandDesk {
    static final int MAX_AT_ONCE = 16;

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
        Callable<Boolean> work = () -> {
            try {
                return answer.complete(worker.run(order.errand()));
            } catch (Throwable failure) {
                return answer.completeExceptionally(FreshetException.from(failure));
            }
        };
        FutureTask<Boolean> task = new FutureTask<>(work);
        threads.execute(() -> {
            try {
                task.run();
            } finally {
                places.release();
            }
        });
        return answer.orTimeout(order.timeLimit().toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> {
                    if (failure instanceof TimeoutException) {
                        task.cancel(true);
                        throw new FreshetException(ProtocolError.ERRAND_TIMED_OUT, "The errand's time is up.");
                    }
                    throw FreshetException.from(failure);
                });
    }

    /** Does errands, on the calling thread. */
    public interface Worker {
        Object run(Errand<?> errand) throws IOException;
    }
}
