package dev.freshet.runner.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.SinkProgress;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.RunReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private static final UUID ID = UUID.randomUUID();

    private long nanos;
    private final Outbox outbox = new Outbox(ID, () -> {}, () -> nanos);

    @Test
    void aBurstLosesNoEvent() {
        LongStream.range(0, 200).forEach(this::commit);
        assertThat(batches(takeAll()))
                .isEqualTo(LongStream.range(0, 200).boxed().toList());
    }

    @Test
    void aSlowQueryLosesNoEvent() {
        assertThat(run(5000, Duration.ofMillis(125)))
                .isEqualTo(LongStream.range(0, 5000).boxed().toList());
    }

    @Test
    void aFloodIsThinnedToTenEventsASecond() {
        assertThat(run(30_000, Duration.ofMillis(2))).hasSizeBetween(795, 800).isSorted();
    }

    @Test
    void theLastBatchOfAFloodComesThroughByItselfOrOnRequest() {
        run(1000, Duration.ZERO);
        outbox.onEvent(new QueryEvent.Idle(ID, ID, "now"));
        nanos += Duration.ofMillis(101).toNanos();
        assertThat(batches(takeAll())).containsExactly(999L);

        commit(1000);
        assertThat(takeAll()).isEmpty();
        outbox.release();
        assertThat(batches(takeAll())).containsExactly(1000L);
    }

    @Test
    void aLongOutageKeepsTheStartTheNewestEventsAndTheEnd() {
        outbox.onEvent(new QueryEvent.Started(ID, ID, "q", "now"));
        for (long batch = 0; batch < 3000; batch++) {
            nanos += Duration.ofSeconds(1).toNanos();
            commit(batch);
        }
        outbox.end(Ending.of(Ending.Cause.FINISHED));

        List<RunReport> reports = takeAll();
        assertThat(reports.get(0).events().get(0)).isInstanceOf(QueryEvent.Started.class);
        assertThat(batches(reports))
                .isEqualTo(LongStream.range(2000, 3000).boxed().toList());
        assertThat(reports)
                .filteredOn(report -> report.ending() != null)
                .containsExactly(reports.get(reports.size() - 1));
        assertThat(reports)
                .extracting(RunReport::sequence)
                .doesNotHaveDuplicates()
                .isSorted();
    }

    private List<Long> run(int count, Duration between) {
        List<Long> reported = new ArrayList<>();
        for (long batch = 0; batch < count; batch++) {
            nanos += between.toNanos();
            commit(batch);
            reported.addAll(batches(takeAll()));
        }
        return reported;
    }

    private void commit(long batchId) {
        outbox.onEvent(new QueryEvent.Progress(new StreamingQueryProgress(
                ID,
                ID,
                "q",
                "now",
                batchId,
                0,
                0,
                0,
                0,
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                new SinkProgress("", 0))));
    }

    private List<RunReport> takeAll() {
        return Stream.generate(outbox::take)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
    }

    private static List<Long> batches(List<RunReport> reports) {
        return reports.stream()
                .flatMap(report -> report.events().stream())
                .filter(QueryEvent.Progress.class::isInstance)
                .map(event -> ((QueryEvent.Progress) event).progress().batchId())
                .toList();
    }
}
