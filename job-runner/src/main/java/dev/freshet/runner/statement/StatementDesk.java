package dev.freshet.runner.statement;

import dev.freshet.api.error.FreshetException;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.runner.control.ControlPlane;
import dev.freshet.runtime.query.QueryManager;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Admits statements. */
public final class StatementDesk {
    static final int MAX_AT_ONCE = 16;

    /** Long enough for a burst of small statements to pass, and short enough for a refusal to be quick. */
    private static final Duration PLACE_PATIENCE = Duration.ofSeconds(2);

    /** A place stays taken until its thread has really ended, since a driver may ignore the interrupt. */
    private final Semaphore places = new Semaphore(MAX_AT_ONCE, true);

    private final QueryManager engine;
    private final ControlPlane controlPlane;
    private final Executor threads;

    /** The executor must give each task a thread at once. Statements wait for slow clients, so streams must not share it. */
    public StatementDesk(QueryManager engine, ControlPlane controlPlane, Executor threads) {
        this.engine = engine;
        this.controlPlane = controlPlane;
        this.threads = threads;
    }

    /** Starts a statement, or refuses it if no place comes free soon. The caller must close it. */
    public StatementRun start(Statement.Order order) {
        if (!takePlace()) {
            throw new FreshetException(ProtocolError.RUNNER_BUSY, "The runner has too many statements.");
        }
        StatementRun run = new StatementRun(order, engine, controlPlane, threads);
        threads.execute(() -> {
            try {
                run.run();
            } finally {
                places.release();
            }
        });
        return run;
    }

    private boolean takePlace() {
        try {
            return places.tryAcquire(PLACE_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
