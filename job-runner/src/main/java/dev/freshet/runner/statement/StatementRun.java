package dev.freshet.runner.statement;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.source.RowLogs;
import dev.freshet.protocol.statement.Frame;
import dev.freshet.protocol.statement.ResultEncoder;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.protocol.statement.StatementError;
import dev.freshet.runner.control.ControlPlane;
import dev.freshet.runner.control.PatientCalls;
import dev.freshet.runner.rows.StatementRowLogs;
import dev.freshet.runtime.batch.BoundedQuery;
import dev.freshet.runtime.query.QueryManager;
import dev.freshet.runtime.query.RuntimeError;
import dev.freshet.runtime.result.ResultLocation;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.Parameters;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One statement. One thread works on it and another sends its answer, so that the time limit and a caller's absence are
 * noticed whatever the work is doing.
 */
public final class StatementRun implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatementRun.class);
    private static final int FRAMES_IN_FLIGHT = 4;

    private final Statement.Order order;
    private final QueryManager engine;
    private final ControlPlane controlPlane;
    private final Executor helpers;
    private final BlockingQueue<Frame> frames = new ArrayBlockingQueue<>(FRAMES_IN_FLIGHT);
    private final FutureTask<Boolean> task = new FutureTask<>(this::answer, true);
    private volatile @Nullable BoundedQuery running;
    private volatile boolean closed;

    StatementRun(Statement.Order order, QueryManager engine, ControlPlane controlPlane, Executor helpers) {
        this.order = order;
        this.engine = engine;
        this.controlPlane = controlPlane;
        this.helpers = helpers;
    }

    /** Sends the answer as {@link Frame}s, and returns after the last. It fails soon after the caller has gone. */
    public void sendTo(OutputStream caller) throws IOException, InterruptedException {
        DataOutputStream out = new DataOutputStream(caller);
        long deadline = System.nanoTime() + order.timeLimit().toNanos();
        Frame frame;
        do {
            long left = deadline - System.nanoTime();
            frame = left <= 0
                    ? Frame.failure(StatementError.timedOut(order.timeLimit()))
                    : Objects.requireNonNullElse(
                            frames.poll(Math.min(left, Frame.BEAT_INTERVAL.toNanos()), TimeUnit.NANOSECONDS),
                            Frame.BEAT);
            frame.writeTo(out);
        } while (!frame.isLast());
    }

    /** Cancels whatever work is left. */
    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(running).ifPresent(BoundedQuery::cancel);
        task.cancel(true);
    }

    void run() {
        task.run();
    }

    private void answer() {
        try {
            work();
            send(Frame.END);
        } catch (Throwable thrown) {
            FreshetException failure = RuntimeError.classify(thrown);
            if (failure.errorCode().fault() == Fault.INTERNAL && !closed) {
                LOG.error("A statement met a defect", failure);
            }
            send(Frame.failure(failure));
        }
    }

    private void work() throws IOException {
        try (BoundedQuery query = open(order.statement())) {
            running = query;
            // A close that came before this line could not cancel the query.
            checkOpen();
            Statement statement = order.statement();
            Insertion insertion = statement.insertion();
            if (insertion == null) {
                sendRows(query);
            } else {
                try (Sink sink = engine.openSink(insertion, statement.conf(), rowLogs(statement))) {
                    query.writeTo(sink);
                }
            }
        }
    }

    private void sendRows(BoundedQuery query) {
        List<byte[]> held = new ArrayList<>();
        ResultEncoder encoder = new ResultEncoder(
                order.format(), query.schema(), order.statement().conf().timeZone(), order.maxRows(), piece -> {
                    if (order.format().isStreamed()) {
                        send(Frame.data(piece));
                    } else {
                        query.hold(piece.length);
                        held.add(piece);
                    }
                });
        query.stream(encoder::add);
        encoder.finish();
        held.forEach(piece -> send(Frame.data(piece)));
    }

    private BoundedQuery open(Statement statement) {
        Parameters parameters = statement.arguments().bind(Parameters::named, Parameters::positional);
        Plan plan = SqlCompiler.compileBatch(
                        statement.sql(), statement.relations(), statement.conf(), parameters, statement.insertion())
                .plan();
        Map<String, ResultLocation> results = new HashMap<>();
        statement
                .results()
                .forEach((name, table) -> results.put(name, new ResultLocation(table.runId(), table.checkpoint())));
        return engine.openBounded(plan, statement.conf(), rowLogs(statement), results, helpers);
    }

    private RowLogs rowLogs(Statement statement) {
        return new StatementRowLogs(new PatientCalls(controlPlane, () -> closed), statement.rowLogs());
    }

    /** It looks at {@code closed} for itself, as an interrupt may have been swallowed or have gone to another thread. */
    private void send(Frame frame) {
        try {
            do {
                checkOpen();
            } while (!frames.offer(frame, Frame.BEAT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new CancellationException();
        }
    }
}
