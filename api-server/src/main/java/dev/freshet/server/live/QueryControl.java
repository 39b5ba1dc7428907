package dev.freshet.server.live;

import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.event.EventStore;
import dev.freshet.catalog.query.LiveQuery;
import dev.freshet.catalog.query.QueryState;
import dev.freshet.catalog.query.QueryStatus;
import dev.freshet.catalog.run.Reconciler;
import dev.freshet.catalog.run.RunError;
import dev.freshet.catalog.run.RunViews;
import dev.freshet.catalog.run.Situation;
import dev.freshet.catalog.run.Topic;
import dev.freshet.protocol.LiveStatus;
import dev.freshet.server.internal.RunnerClient;
import dev.freshet.server.signal.Waits;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * Starts, stops and flushes queries. A method records the user's wish before it returns, which blocks briefly; its
 * result then completes once the wish has come true.
 */
@Singleton
class QueryControl {
    private final Reconciler reconciler;
    private final RunViews views;
    private final EventStore events;
    private final RunnerClient runners;
    private final Waits waits;

    QueryControl(Reconciler reconciler, RunViews views, EventStore events, RunnerClient runners, Waits waits) {
        this.reconciler = reconciler;
        this.views = views;
        this.events = events;
        this.runners = runners;
        this.waits = waits;
    }

    /** Succeeds once a run has started, whatever has become of it since. */
    Uni<Situation> start(UUID queryId) {
        reconciler.start(queryId);
        return until(queryId, state -> state != QueryState.STARTING && state != QueryState.STOPPING)
                .invoke(situation -> {
                    if (situation.startFailed()) {
                        throw situation.state() == QueryState.FAILED ? causeOf(situation) : waitsAfter(situation);
                    }
                    if (situation.state() == QueryState.STOPPED) {
                        throw RunError.QUERY_NOT_RUNNING.exception(
                                "Another request stopped the query while it was starting.");
                    }
                });
    }

    Uni<Situation> stop(UUID queryId) {
        reconciler.stop(queryId);
        return until(queryId, state -> state != QueryState.STOPPING);
    }

    Uni<Situation> drain(UUID queryId) {
        boolean failedBefore = views.situation(queryId).state() == QueryState.FAILED;
        reconciler.drain(queryId);
        return until(queryId, state -> state != QueryState.STOPPING).invoke(situation -> {
            if (situation.state() == QueryState.FAILED && !failedBefore) {
                throw causeOf(situation);
            }
        });
    }

    /** Completes when the query has come to rest, or the time is up. */
    Uni<Void> await(UUID queryId, Duration timeout) {
        return until(queryId, QueryState::isAtRest)
                .replaceWithVoid()
                .ifNoItem()
                .after(timeout)
                .recoverWithUni(Uni.createFrom().voidItem());
    }

    /** Follows the query through restarts and moves, until one run has committed all that has arrived. */
    Uni<LiveQuery> flush(UUID queryId, Duration timeout) {
        return waits.<LiveQuery>attempt(
                        Topic.Kind.STATE.of(queryId),
                        changed -> Waits.offload(() -> views.situation(queryId))
                                .chain(situation -> flushOnce(queryId, situation, changed)))
                .ifNoItem()
                .after(timeout)
                .recoverWithUni(() -> Waits.offload(() -> {
                    throw timedOut(views.situation(queryId));
                }));
    }

    private Uni<Optional<LiveQuery>> flushOnce(UUID queryId, Situation situation, Uni<Void> changed) {
        return switch (situation.state()) {
            case FAILED -> throw causeOf(situation);
            case STOPPED ->
                throw RunError.QUERY_NOT_RUNNING.exception(
                        "The query is stopped, so it processes nothing. Start it first.");
            case FINISHED ->
                Waits.offload(() -> Optional.of(LiveQueries.of(
                        situation,
                        QueryStatus.STOPPED,
                        events.lastProgress(queryId).orElse(null))));
            case STARTING, RUNNING, STOPPING, RESTARTING ->
                situation
                        .liveRun()
                        // A runner that has frozen never answers, but its query moves.
                        .map(run -> Uni.combine()
                                .any()
                                .<Optional<LiveStatus>>of(runners.flush(run), changed.replaceWith(Optional.empty())))
                        .orElseGet(() -> Uni.createFrom().item(Optional.empty()))
                        .map(answer -> answer.map(live -> LiveQueries.of(situation, live)));
        };
    }

    private Uni<Situation> until(UUID queryId, Predicate<QueryState> wanted) {
        return waits.until(
                Topic.Kind.STATE.of(queryId),
                () -> views.situation(queryId),
                situation -> wanted.test(situation.state()));
    }

    private static FreshetException waitsAfter(Situation situation) {
        FreshetException cause = causeOf(situation);
        return new FreshetException(
                cause.errorCode(), cause.getMessage() + " The query keeps trying, until it starts or is stopped.");
    }

    private static FreshetException timedOut(Situation situation) {
        QueryStatus.Waiting waiting = situation.waiting();
        return RunError.FLUSH_TIMED_OUT.exception(
                "The query has not caught up yet. Flush again, or with a longer `timeout`."
                        + (waiting == null ? "" : " It is restarting after: " + waiting.cause()));
    }

    private static FreshetException causeOf(Situation situation) {
        return Objects.requireNonNull(situation.failure()).asRefusal();
    }
}
