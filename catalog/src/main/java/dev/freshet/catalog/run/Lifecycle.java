package dev.freshet.catalog.run;

import dev.freshet.api.error.Fault;
import dev.freshet.catalog.query.QueryState;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.Goal;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a query stands, and the rules by which that changes. A query that is not at rest either has one active run or
 * waits for one.
 *
 * @param desired what the user last asked for; a query that finishes or fails wishes to stop
 * @param dueAt set while the query waits for a run: the earliest time for it
 * @param outage set from a run's external failure until a later run is proven
 * @param crashes runs in a row that were lost with their runner before they were proven
 * @param failure why the query is failed or restarting
 * @param startFailed whether it has failed, and not yet run, since the user started it
 */
record Lifecycle(
        Goal desired,
        QueryState state,
        @Nullable Instant dueAt,
        @Nullable Outage outage,
        int crashes,
        @Nullable Failure failure,
        boolean startFailed) {
    static final Lifecycle NEW = new Lifecycle(Goal.STOP, QueryState.STOPPED, null, null, 0, null, false);
    static final int MAX_CRASHES = 8;

    /** The user starts the query. One that is restarting gets an attempt at once. */
    Lifecycle start(Instant now) {
        if (state == QueryState.RUNNING || state == QueryState.STARTING) {
            return this;
        }
        if (state == QueryState.STOPPING && hasRun()) {
            return wishing(Goal.RUN, state);
        }
        return new Lifecycle(Goal.RUN, to(QueryState.STARTING), hasRun() ? null : now, outage, 0, null, false);
    }

    /** The user stops the query. */
    Lifecycle stop() {
        if (state.isAtRest()) {
            return this;
        }
        return hasRun() ? wishing(Goal.STOP, QueryState.STOPPING) : restIn(QueryState.STOPPED, null);
    }

    /** The user drains the query. That takes a run, so one that is waiting gets it at once. */
    Lifecycle drain(Instant now) {
        if (desired == Goal.STOP) {
            return this;
        }
        return new Lifecycle(
                Goal.DRAIN, to(QueryState.STOPPING), hasRun() ? null : now, outage, crashes, failure, false);
    }

    Lifecycle runAssigned() {
        return new Lifecycle(desired, state, null, outage, crashes, failure, startFailed);
    }

    Lifecycle runStarted() {
        QueryState next = state == QueryState.STOPPING ? state : QueryState.RUNNING;
        return new Lifecycle(desired, to(next), null, outage, crashes, null, false);
    }

    Lifecycle runProven() {
        return new Lifecycle(desired, state, dueAt, null, 0, failure, startFailed);
    }

    Lifecycle runEnded(Ending ending, Instant now) {
        if (desired == Goal.STOP) {
            return restIn(QueryState.STOPPED, null);
        }
        if (desired == Goal.RUN && state == QueryState.STOPPING) {
            return restIn(QueryState.STOPPED, null).start(now);
        }
        boolean draining = desired == Goal.DRAIN;
        return switch (ending.cause()) {
            case FINISHED -> restIn(draining ? QueryState.STOPPED : QueryState.FINISHED, null);
            case STOPPED -> draining ? restIn(QueryState.STOPPED, null) : retryAt(now, crashes, null);
            case RUNNER_SHUTDOWN -> retryAt(now, crashes, null);
            case RUNNER_LOST -> crashed(ending.failure(), now);
            case FAILED -> failed(Objects.requireNonNull(ending.failure()), now);
        };
    }

    /** Whether a user is waiting for an answer, so that the query must not wait for a runner for ever. */
    boolean isAwaited() {
        return state == QueryState.STARTING || state == QueryState.STOPPING;
    }

    Lifecycle giveUp(Failure cause) {
        return restIn(QueryState.FAILED, cause);
    }

    /** An outside system is waited for, even at a start. Only a drain, whose user waits for its end, gives up. */
    private Lifecycle failed(Failure cause, Instant now) {
        if (cause.fault() != Fault.EXTERNAL || state == QueryState.STOPPING) {
            return giveUp(cause);
        }
        Outage longer = Outage.after(outage, cause, now);
        return new Lifecycle(
                desired, to(QueryState.RESTARTING), now.plus(longer.backOff()), longer, crashes, cause, isYetToStart());
    }

    private Lifecycle crashed(@Nullable Failure cause, Instant now) {
        if (crashes + 1 < MAX_CRASHES) {
            return retryAt(now, crashes + 1, cause);
        }
        return giveUp(
                Failure.of(
                        RunError.RUNNER_CRASH_LOOP,
                        "The query's runner was lost " + MAX_CRASHES
                                + " times in a row before the query committed a batch."
                                + " It may need more memory than the runner has: see the runner's log, then start the query again."));
    }

    private Lifecycle retryAt(Instant due, int crashesSoFar, @Nullable Failure cause) {
        QueryState next = isAwaited() ? state : QueryState.RESTARTING;
        return new Lifecycle(desired, to(next), due, outage, crashesSoFar, cause, startFailed && cause != null);
    }

    private Lifecycle restIn(QueryState rest, @Nullable Failure cause) {
        return new Lifecycle(Goal.STOP, to(rest), null, null, 0, cause, cause != null && isYetToStart());
    }

    private Lifecycle wishing(Goal goal, QueryState next) {
        return new Lifecycle(goal, to(next), dueAt, outage, crashes, failure, false);
    }

    private boolean isYetToStart() {
        return state == QueryState.STARTING || startFailed;
    }

    private boolean hasRun() {
        return !state.isAtRest() && dueAt == null;
    }

    private QueryState to(QueryState next) {
        return Transitions.check(state, next);
    }
}
