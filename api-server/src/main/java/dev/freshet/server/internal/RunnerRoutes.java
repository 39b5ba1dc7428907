package dev.freshet.server.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.catalog.rows.RowStore;
import dev.freshet.catalog.run.Reconciler;
import dev.freshet.catalog.run.RunWrites;
import dev.freshet.catalog.run.RunnerSessions;
import dev.freshet.catalog.run.Topic;
import dev.freshet.protocol.Assignments;
import dev.freshet.protocol.BatchPieces;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.protocol.Registration;
import dev.freshet.protocol.Report;
import dev.freshet.protocol.Routes;
import dev.freshet.protocol.RowPage;
import dev.freshet.protocol.SharedSecret;
import dev.freshet.server.config.RunnerSettings;
import dev.freshet.server.signal.Signals;
import dev.freshet.server.signal.Waits;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** The routes that runners call, as {@link Routes} describes them. */
@Singleton
class RunnerRoutes {
    /** A third of a lease, so that a runner can miss two renewals. */
    private static final Duration POLL_HOLD = Reconciler.LEASE.dividedBy(3);

    private static final Duration ACCESS_REMEMBERED = Duration.ofSeconds(5);

    /** Room for a piece with the largest row that a sink may write, in Base64. */
    private static final long MAX_BODY_BYTES = 96 << 20;

    private final SharedSecret secret;
    private final RunnerSessions sessions;
    private final RowStore rows;
    private final RunWrites writes;
    private final Signals signals;
    private final Waits waits;
    /** The row logs that each session may read. Every batch of pushed rows asks, so this saves it a statement. */
    private final Cache<UUID, List<UUID>> readable = Caffeine.newBuilder()
            .expireAfterWrite(ACCESS_REMEMBERED)
            .executor(Runnable::run)
            .build();

    RunnerRoutes(
            RunnerSettings settings,
            RunnerSessions sessions,
            RowStore rows,
            RunWrites writes,
            Signals signals,
            Waits waits) {
        this.secret = new SharedSecret(settings.token());
        this.sessions = sessions;
        this.rows = rows;
        this.writes = writes;
        this.signals = signals;
        this.waits = waits;
    }

    void install(@Observes Router router) {
        router.route(Routes.PREFIX + "/*").handler(this::authenticate);
        router.route(Routes.PREFIX + "/*")
                .method(HttpMethod.POST)
                .method(HttpMethod.PUT)
                .handler(BodyHandler.create(false).setBodyLimit(MAX_BODY_BYTES));
        router.put(Routes.SESSION)
                .handler(RunnerCall.handler(
                        call -> call.run(() -> sessions.register(call.session(), call.body(Registration.class)))));
        router.delete(Routes.SESSION)
                .handler(RunnerCall.handler(call -> call.run(() -> sessions.leave(call.session()))));
        router.post(Routes.REPORTS)
                .handler(RunnerCall.handler(
                        call -> call.run(() -> sessions.report(call.session(), call.body(Report.class)))));
        router.get(Routes.RUN)
                .handler(RunnerCall.handler(call ->
                        call.answer(Waits.offload(() -> sessions.specification(call.session(), call.id("run"))))));
        router.post(Routes.ASSIGNMENTS)
                .handler(RunnerCall.handler(call -> call.answer(poll(call.session(), call.body(Assignments.class)))));
        router.get(Routes.ROWS).handler(RunnerCall.handler(call -> call.answer(Waits.offload(() -> rows(call)))));
        router.get(Routes.STATEMENT_ROWS)
                .handler(RunnerCall.handler(call -> call.answer(Waits.offload(() -> page(call)))));
        router.get(Routes.APPENDS).handler(RunnerCall.handler(call -> new AppendFeed(call, sessions, signals).open()));
        installWrites(router);
    }

    private void installWrites(Router router) {
        router.put(Routes.WRITER)
                .handler(RunnerCall.handler(call -> call.answer(Waits.offload(
                        () -> writes.open(call.session(), call.id("run"), call.id("log"), call.id("writer"))))));
        router.post(Routes.WRITER)
                .handler(RunnerCall.handler(call -> call.run(() -> writes.write(
                        call.session(),
                        call.id("run"),
                        call.id("log"),
                        call.id("writer"),
                        call.body(BatchPieces.class)))));
        router.post(Routes.REJECTS)
                .handler(RunnerCall.handler(call -> call.run(
                        () -> writes.storeRejects(call.session(), call.id("run"), call.body(RejectedBatch.class)))));
    }

    private void authenticate(RoutingContext context) {
        if (secret.admits(context.request().getHeader(SharedSecret.HEADER))) {
            context.next();
        } else {
            new RunnerCall(context)
                    .refuse(new FreshetException(
                            ProtocolError.WRONG_RUNNER_TOKEN,
                            "FRESHET_RUNNER_TOKEN is not this API server's `freshet.runner.token`."));
        }
    }

    private Uni<Assignments> poll(UUID session, Assignments known) {
        Uni<Assignments> changed = waits.until(
                Topic.Kind.ASSIGNMENTS.of(session),
                () -> sessions.assignments(session),
                present -> !present.equals(known));
        return Waits.offload(() -> {
                    sessions.renew(session);
                    return session;
                })
                .chain(() -> changed.ifNoItem().after(POLL_HOLD).recoverWithItem(known));
    }

    private RowPage rows(RunnerCall call) {
        UUID log = call.id("log");
        if (!readable.get(call.session(), sessions::rowLogs).contains(log)) {
            readable.invalidate(call.session());
            if (!readable.get(call.session(), sessions::rowLogs).contains(log)) {
                throw new FreshetException(ProtocolError.NOT_ASSIGNED, "No query of this runner reads that table.");
            }
        }
        return page(call);
    }

    private RowPage page(RunnerCall call) {
        return rows.page(call.id("log"), call.number("from"), call.number("to"), call.number("maxBytes"));
    }
}
