package dev.freshet.catalog.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.error.StandardError;
import dev.freshet.catalog.query.QueryState;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.Goal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LifecycleTest {
    private static final Instant NOW = Instant.parse("2024-01-01T00:00:00Z");
    private static final Ending BROKER_AWAY = Ending.failed(Failure.of(StandardError.IO_ERROR, "No broker."));
    private static final Ending BAD_DATA = Ending.failed(Failure.of(StandardError.MALFORMED_RECORD_IN_PARSING, "Bad."));
    private static final Ending DEFECT = Ending.failed(Failure.of(StandardError.INTERNAL_ERROR, "Oops."));
    private static final Ending LOST = new Ending(Ending.Cause.RUNNER_LOST, Failure.of(RunError.RUNNER_LOST, "Gone."));
    private static final Ending STOPPED = Ending.of(Ending.Cause.STOPPED);
    private static final Ending SHUTDOWN = Ending.of(Ending.Cause.RUNNER_SHUTDOWN);
    private static final Ending FINISHED = Ending.of(Ending.Cause.FINISHED);

    private static final Lifecycle STARTING = Lifecycle.NEW.start(NOW).runAssigned();
    private static final Lifecycle RUNNING = STARTING.runStarted();

    @Test
    void repeatingAStartOrAStopChangesNothing() {
        assertThat(STARTING.start(NOW)).isEqualTo(STARTING);
        assertThat(RUNNING.start(NOW)).isEqualTo(RUNNING);
        assertThat(RUNNING.stop().stop()).isEqualTo(RUNNING.stop());
        assertThat(Lifecycle.NEW.stop().drain(NOW)).isEqualTo(Lifecycle.NEW);
    }

    @Test
    void externalFailuresBackOffUpToHalfAMinute() {
        List<Long> waits = new ArrayList<>();
        Lifecycle query = RUNNING;
        for (int i = 0; i < 8; i++) {
            query = query.runEnded(BROKER_AWAY, NOW);
            assertThat(query.state()).isEqualTo(QueryState.RESTARTING);
            assertThat(query.failure()).isEqualTo(BROKER_AWAY.failure());
            waits.add(Duration.between(NOW, query.dueAt()).toSeconds());
            query = query.runAssigned();
        }
        assertThat(waits).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 32L, 32L);
        assertThat(query.runStarted().runProven().runEnded(BROKER_AWAY, NOW).dueAt())
                .isEqualTo(NOW.plusSeconds(1));
    }

    @Test
    void userAndInternalFailuresAreFinal() {
        for (Ending ending : List.of(BAD_DATA, DEFECT)) {
            assertThat(RUNNING.runEnded(ending, NOW))
                    .isEqualTo(new Lifecycle(Goal.STOP, QueryState.FAILED, null, null, 0, ending.failure(), false));
        }
    }

    @Test
    void aStartThatMeetsAnOutageIsRefusedButKeepsTrying() {
        Lifecycle startedWhileRestarting = RUNNING.runEnded(BROKER_AWAY, NOW).start(NOW);
        assertThat(startedWhileRestarting.dueAt()).isEqualTo(NOW);
        for (Lifecycle starting : List.of(STARTING, startedWhileRestarting.runAssigned())) {
            Lifecycle waiting = starting.runEnded(BROKER_AWAY, NOW).runAssigned();
            assertThat(waiting.state()).isEqualTo(QueryState.RESTARTING);
            assertThat(waiting.startFailed()).isTrue();
            assertThat(waiting.runStarted().startFailed()).isFalse();
            assertThat(waiting.runEnded(BAD_DATA, NOW).state()).isEqualTo(QueryState.FAILED);
        }
    }

    @Test
    void anOutageLastsFromItsFirstFailureUntilARunIsProven() {
        Lifecycle query = RUNNING.runEnded(BROKER_AWAY, NOW)
                .runAssigned()
                .runStarted()
                .runEnded(BROKER_AWAY, NOW.plusSeconds(60))
                .runAssigned()
                .runStarted();
        assertThat(query.outage()).isEqualTo(new Outage(NOW, 2, "No broker."));
        assertThat(query.runProven().outage()).isNull();
    }

    @Test
    void aQueryThatKeepsKillingItsRunnerIsGivenUp() {
        Lifecycle query = RUNNING;
        for (int crash = 1; crash < Lifecycle.MAX_CRASHES; crash++) {
            query = query.runEnded(LOST, NOW).runAssigned().runStarted();
        }
        assertThat(query.runProven().runEnded(LOST, NOW).state()).isEqualTo(QueryState.RESTARTING);
        assertThat(query.runEnded(LOST, NOW).state()).isEqualTo(QueryState.FAILED);
        assertThat(query.runEnded(LOST, NOW).failure().code()).isEqualTo("RUNNER_CRASH_LOOP");
    }

    @Test
    void aRunnerThatShutsDownLeavesItsQueriesDueAtOnceAndBlameless() {
        assertThat(RUNNING.runEnded(SHUTDOWN, NOW))
                .isEqualTo(new Lifecycle(Goal.RUN, QueryState.RESTARTING, NOW, null, 0, null, false));
    }

    @Test
    void aStartDuringAStopWaitsForTheRunToEnd() {
        Lifecycle query = RUNNING.stop().start(NOW);
        assertThat(query.state()).isEqualTo(QueryState.STOPPING);
        assertThat(query.runEnded(STOPPED, NOW)).isEqualTo(Lifecycle.NEW.start(NOW));
    }

    @Test
    void aDrainOutlivesItsRunner() {
        Lifecycle query = RUNNING.drain(NOW).runEnded(LOST, NOW);
        assertThat(query.desired()).isEqualTo(Goal.DRAIN);
        assertThat(query.dueAt()).isEqualTo(NOW);
        assertThat(query.runAssigned().runStarted().runEnded(STOPPED, NOW)).isEqualTo(Lifecycle.NEW);
    }

    @Test
    void theRulesMakeExactlyTheDeclaredTransitionsAndNeverStrandAQuery() {
        Map<QueryState, Set<QueryState>> made = new EnumMap<>(QueryState.class);
        Set<World> seen = new HashSet<>();
        Deque<World> open = new ArrayDeque<>(List.of(new World(Lifecycle.NEW, Run.NONE)));
        while (!open.isEmpty()) {
            World world = open.pop();
            Lifecycle query = world.query();
            if ((query.outage() != null && query.outage().failures() > 2) || !seen.add(world)) {
                continue;
            }
            boolean hasRun = world.run() != Run.NONE;
            assertThat(query.dueAt() != null)
                    .as("%s", world)
                    .isEqualTo(!hasRun && !query.state().isAtRest());
            assertThat(hasRun && query.state().isAtRest()).as("%s", world).isFalse();
            for (World next : world.successors()) {
                if (next.query().state() != query.state()) {
                    made.computeIfAbsent(query.state(), state -> EnumSet.noneOf(QueryState.class))
                            .add(next.query().state());
                }
                open.push(next);
            }
        }
        for (QueryState state : QueryState.values()) {
            assertThat(made.get(state)).as("from %s", state).isEqualTo(Transitions.from(state));
        }
    }

    private enum Run {
        NONE,
        ASSIGNED,
        STARTED
    }

    private record World(Lifecycle query, Run run) {
        List<World> successors() {
            List<World> next = new ArrayList<>();
            Stream.of(query.start(NOW), query.stop(), query.drain(NOW)).forEach(wish -> next.add(new World(wish, run)));
            if (query.dueAt() != null) {
                next.add(new World(query.runAssigned(), Run.ASSIGNED));
                next.add(new World(query.giveUp(DEFECT.failure()), Run.NONE));
            }
            if (run == Run.ASSIGNED) {
                next.add(new World(query.runStarted(), Run.STARTED));
            }
            if (run == Run.STARTED) {
                next.add(new World(query.runProven(), run));
                next.add(new World(query.runEnded(FINISHED, NOW), Run.NONE));
            }
            if (run != Run.NONE) {
                Stream.of(BROKER_AWAY, BAD_DATA, LOST, STOPPED, SHUTDOWN)
                        .forEach(ending -> next.add(new World(query.runEnded(ending, NOW), Run.NONE)));
            }
            return next;
        }
    }
}
