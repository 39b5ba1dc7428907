package dev.freshet.runtime.batch;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContinuousTest {
    private static final String COPY = "SELECT v FROM t";
    private static final Trigger HOURLY = new Trigger.Continuous(Duration.ofHours(1));

    private final SteppedQuery query = continuous();

    @Test
    void rowsFlowWithoutASyncUntilTheIntervalHasPassed() throws IOException {
        try (MicroBatches run = query.open(COPY, 1)) {
            batchOf(query, 0, run);
            int syncs = query.storage.syncs();
            batchOf(query, 1, run);
            run.maintain();
            assertThat(query.sink.rows()).containsExactly(Row.of(0), Row.of(1));
            assertThat(query.storage.syncs()).isEqualTo(syncs);

            query.now = query.now.plus(Duration.ofHours(1));
            run.maintain();
            assertThat(query.storage.syncs()).isEqualTo(syncs + 1);
        }
    }

    @Test
    void acrossCleanStopsAndChangesOfTriggerNothingIsRepeatedAndIdsCountOn() throws IOException {
        List<Long> ids = new ArrayList<>();
        for (Trigger trigger : List.of(HOURLY, HOURLY, Trigger.DEFAULT, HOURLY, Trigger.DEFAULT)) {
            query.trigger = trigger;
            query.feed.add(event(1, "a", ids.size()));
            query.runThrough(COPY).forEach(batch -> ids.add(batch.output().batchId()));
        }

        assertThat(ids).containsExactly(0L, 1L, 2L, 3L, 4L);
        assertThat(query.sink.rows()).containsExactly(Row.of(0), Row.of(1), Row.of(2), Row.of(3), Row.of(4));
    }

    @Test
    void anUnfinishedBatchIsOfferedAsAReplayBeforeRowsFlow() throws IOException {
        query.trigger = Trigger.DEFAULT;
        try (MicroBatches run = query.open(COPY, 1)) {
            query.feed.add(event(1, "a", 0));
            query.failNextBatch(run);
        }
        query.trigger = HOURLY;
        query.feed.add(event(1, "a", 1));
        query.runThrough(COPY);

        assertThat(query.sink.openedReplayable()).containsExactly(true, true, false);
        assertThat(query.sink.batches()).containsExactly(List.of(Row.of(0)), List.of(Row.of(1)));
    }

    /** The sink passes over an id that it has seen, so an id that was used twice would lose rows. */
    @Test
    void aPowerCutAtAnyStepLosesNoRowAndGivesNoIdTwice() throws IOException {
        int step = 0;
        for (boolean hasCrashed = true; hasCrashed; step++) {
            SteppedQuery cut = continuous();
            IntStream.range(0, 60).forEach(value -> cut.feed.add(event(1, "a", value)));
            cut.feed.limitBatchesTo(1);
            cut.sink.aroundCommit(cut.storage::step);
            cut.storage.crashAfter(step);
            try (MicroBatches run = cut.open(COPY, 1)) {
                for (run.poll(); run.hasWork(); run.maintain()) {
                    run.run(MicroBatches.Scope.LIMITED);
                    cut.now = cut.now.plus(Duration.ofMinutes(30));
                }
            } catch (IOException | UncheckedIOException | FreshetException crash) {
                assertThat(crash).hasMessageContaining("The machine is down");
            }
            hasCrashed = cut.storage.hasCrashed();
            cut.storage.reboot(new Random(step));
            cut.trigger = step % 2 == 0 ? HOURLY : Trigger.DEFAULT;
            cut.feed.limitBatchesTo(100);
            cut.runThrough(COPY);

            assertThat(cut.sink.rows())
                    .as("crash at step %d", step)
                    .hasSameElementsAs(IntStream.range(0, 60).mapToObj(Row::of).toList())
                    .hasSizeLessThanOrEqualTo(62);
        }
        assertThat(step).isGreaterThan(100);
    }

    private static SteppedQuery continuous() {
        SteppedQuery query = new SteppedQuery(OutputMode.APPEND, null, Runnable::run);
        query.trigger = HOURLY;
        return query;
    }

    private static void batchOf(SteppedQuery query, int value, MicroBatches run) throws IOException {
        query.feed.add(event(1, "a", value));
        SteppedQuery.catchUp(run);
    }
}
