package dev.freshet.server.live;

import dev.freshet.api.progress.Stall;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.catalog.event.EventStore;
import dev.freshet.catalog.query.LiveQuery;
import dev.freshet.catalog.query.QueryFailure;
import dev.freshet.catalog.query.QueryLifecycle;
import dev.freshet.catalog.query.QueryState;
import dev.freshet.catalog.query.QueryStatus;
import dev.freshet.catalog.run.Reconciler;
import dev.freshet.catalog.run.RunError;
import dev.freshet.catalog.run.RunViews;
import dev.freshet.catalog.run.Situation;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.LiveStatus;
import dev.freshet.server.internal.RunnerClient;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the catalog needs to know and do about queries that may be running. */
@Singleton
class LiveQueries implements QueryLifecycle {
    private static final Duration STOP_PATIENCE = Duration.ofMinutes(1);

    private final RunViews views;
    private final EventStore events;
    private final Reconciler reconciler;
    private final QueryControl control;
    private final RunnerClient runners;

    LiveQueries(RunViews views, EventStore events, Reconciler reconciler, QueryControl control, RunnerClient runners) {
        this.views = views;
        this.events = events;
        this.reconciler = reconciler;
        this.control = control;
        this.runners = runners;
    }

    @Override
    public LiveQuery describe(UUID queryId) {
        return Objects.requireNonNull(describeAll(List.of(queryId)).get(queryId));
    }

    @Override
    public Map<UUID, LiveQuery> describeAll(List<UUID> queryIds) {
        // All runners are asked before any is waited for, so that a silent one costs its timeout once.
        record Asked(UUID queryId, Situation situation, CompletableFuture<Optional<LiveStatus>> status) {}
        List<Asked> asked = new ArrayList<>();
        for (UUID queryId : queryIds) {
            Situation situation = views.situation(queryId);
            Uni<Optional<LiveStatus>> status = situation
                    .liveRun()
                    .map(runners::status)
                    .orElseGet(() -> Uni.createFrom().item(Optional.empty()));
            asked.add(new Asked(queryId, situation, status.subscribeAsCompletionStage()));
        }
        return asked.stream()
                .collect(Collectors.toMap(
                        Asked::queryId,
                        query -> describe(
                                query.queryId(),
                                query.situation(),
                                query.status().join())));
    }

    @Override
    public boolean stop(UUID queryId) {
        QueryState state = views.situation(queryId).state();
        if (state.isAtRest()) {
            return false;
        }
        control.stop(queryId)
                .ifNoItem()
                .after(STOP_PATIENCE)
                .failWith(() -> RunError.RUNNER_UNREACHABLE.exception(
                        "The query is still stopping. Try again when it has stopped."))
                .await()
                .indefinitely();
        return state != QueryState.STOPPING;
    }

    @Override
    public void resume(UUID queryId) {
        reconciler.start(queryId);
    }

    @Override
    public void forget(UUID queryId) {
        for (URI runner : views.runnersHeardWithin(Reconciler.LEASE)) {
            runners.forget(runner, queryId).subscribe().with(forgotten -> {});
        }
    }

    /** The query as its runner has just described it. */
    static LiveQuery of(Situation situation, LiveStatus live) {
        return of(situation, statusOf(situation, live), live.lastProgress());
    }

    static LiveQuery of(Situation situation, QueryStatus status, @Nullable StreamingQueryProgress lastProgress) {
        Failure failure = situation.failure();
        return new LiveQuery(
                situation.runId(),
                situation.state(),
                status,
                lastProgress,
                failure == null ? null : new QueryFailure(failure.code(), failure.message()));
    }

    private LiveQuery describe(UUID queryId, Situation asked, Optional<LiveStatus> answer) {
        if (answer.filter(live -> live.lastProgress() != null).isPresent()) {
            return of(asked, answer.orElseThrow());
        }
        // A runner that no longer has the run has reported its end by now.
        Situation situation = asked.liveRun().isPresent() && answer.isEmpty() ? views.situation(queryId) : asked;
        QueryStatus status = answer.map(live -> statusOf(situation, live)).orElseGet(() -> statusOf(situation));
        return of(situation, status, events.lastProgress(queryId).orElse(null));
    }

    /** The runner knows of the end of an outage a moment before the database does. */
    private static QueryStatus statusOf(Situation situation, LiveStatus live) {
        QueryStatus status = QueryStatus.of(live.status());
        if (situation.waiting() != null && !live.proven()) {
            return status.during(situation.waiting());
        }
        Stall stall = live.stall();
        return stall == null
                ? status
                : status.during(
                        new QueryStatus.Waiting(stall.subject() + " has not answered.", stall.since(), 0, null));
    }

    private static QueryStatus statusOf(Situation situation) {
        QueryStatus status = QueryStatus.of(messageFor(situation));
        return situation.waiting() == null || situation.state() == QueryState.STOPPING
                ? status
                : status.during(situation.waiting());
    }

    private static String messageFor(Situation situation) {
        return switch (situation.state()) {
            case STOPPED, FINISHED -> "Stopped";
            case STARTING -> "Initializing sources";
            case RUNNING -> "Waiting for the runner to answer";
            case STOPPING -> "Stopping";
            case RESTARTING -> "Waiting to restart";
            case FAILED ->
                "Terminated with exception: "
                        + Objects.requireNonNull(situation.failure()).message();
        };
    }
}
