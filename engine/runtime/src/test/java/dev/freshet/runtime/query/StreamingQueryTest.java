package dev.freshet.runtime.query;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.progress.StreamingQueryStatus;
import dev.freshet.api.type.Row;
import dev.freshet.runtime.harness.Events;
import dev.freshet.runtime.harness.Feed;
import dev.freshet.runtime.harness.MemoryRowLogs;
import dev.freshet.runtime.harness.Recorder;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamingQueryTest {
    private static final String KEYS = "SELECT k FROM t";
    private static final String WINDOWED = "SELECT k, count(*) FROM t GROUP BY window(ts, '10 seconds'), k";

    private final Feed feed = new Feed(Events.SCHEMA);
    private final Recorder sink = new Recorder();
    private final ExecutorService pool = Executors.newFixedThreadPool(2);
    private final QueryManager manager =
            new QueryManager(new Plugins(List.of(feed), List.of(sink), List.of()), pool, 2, Clock.systemUTC());
    private final List<QueryEvent> events = new CopyOnWriteArrayList<>();
    private final List<StreamingQuery> started = new ArrayList<>();
    private OutputHistory history = new OutputHistory();
    private Conf conf = Conf.DEFAULT;

    @TempDir
    Path checkpoint;

    @AfterEach
    void stopAll() {
        started.forEach(query -> query.stop().join());
        pool.shutdownNow();
        assertThat(feed.openSources()).isZero();
    }

    @Test
    void aFlushCoversTheBatchThatTheWatermarkCallsFor() {
        StreamingQuery query = start(WINDOWED, OutputMode.APPEND, Trigger.DEFAULT);
        feed.add(event(1001, "a", 1), event(1020, "b", 1));
        query.flush().join();

        assertThat(sink.batches()).containsExactly(List.of(), List.of(Row.of("a", 1L)));
        assertThat(query.status()).isEqualTo(new StreamingQueryStatus("Waiting for data to arrive", false, false));
        query.stop().join();
        assertThat(events)
                .extracting(event -> event.getClass().getSimpleName())
                .containsExactly("Started", "Progress", "Progress", "Terminated");
    }

    @Test
    void aSourceThatActsOnCommitsHearsOfTheLastOneBeforeAFlushEndsAndAgainAtTheNextStart() {
        AtomicLong committed = new AtomicLong();
        feed.onCommit(committed::set);
        feed.add(event(1, "a", 1));
        StreamingQuery query = start(KEYS, OutputMode.APPEND, Trigger.DEFAULT);
        query.flush().join();
        assertThat(committed).hasValue(1);

        query.stop().join();
        committed.set(0);
        start(KEYS, OutputMode.APPEND, Trigger.DEFAULT).flush().join();
        assertThat(committed).hasValue(1);
    }

    @Test
    void aFlushEndsEvenThoughRowsKeepComing() {
        AtomicLong second = new AtomicLong(1000);
        sink.aroundCommit(() -> feed.add(event(second.addAndGet(10), "more", 1)));
        feed.add(event(990, "first", 1), event(1005, "second", 1));
        start(WINDOWED, OutputMode.APPEND, Trigger.DEFAULT).flush().join();
        assertThat(sink.batches().get(1)).containsExactly(Row.of("first", 1L));
    }

    @Test
    void anIdleQueryReportsThatItIsIdleAndNeitherPollsNorRunsBatches() {
        conf = Conf.parse(Map.of("spark.sql.streaming.noDataProgressEventInterval", "20ms"));
        start(KEYS, OutputMode.APPEND, Trigger.DEFAULT);
        await().until(() ->
                events.stream().filter(QueryEvent.Idle.class::isInstance).count() >= 5);
        assertThat(feed.polls()).isEqualTo(1);
        assertThat(sink.batches()).isEmpty();

        feed.add(event(1, "a", 1));
        await().until(() -> sink.rows().equals(List.of(Row.of("a"))));
    }

    @Test
    void aProcessingTimeTriggerRunsAtMostOneBatchInEachInterval() {
        feed.limitBatchesTo(1);
        IntStream.range(0, 4).forEach(i -> feed.add(event(i, "a", i)));
        start(KEYS, OutputMode.APPEND, new Trigger.ProcessingTime(Duration.ofMillis(200)))
                .flush()
                .join();
        assertThat(events.stream().filter(QueryEvent.Progress.class::isInstance))
                .map(event ->
                        Instant.parse(((QueryEvent.Progress) event).progress().timestamp())
                                        .toEpochMilli()
                                / 200)
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void aFlushWithNothingToDoDoesNotWaitForTheTrigger() {
        feed.add(event(1, "a", 1));
        StreamingQuery query = start(KEYS, OutputMode.APPEND, new Trigger.ProcessingTime(Duration.ofDays(3650)));
        query.flush().join();
        query.flush().join();

        feed.add(event(2, "b", 1));
        CompletableFuture<Void> waiting = query.flush();
        await().until(() -> query.status().equals(new StreamingQueryStatus("Waiting for next trigger", true, false)));
        query.stop().join();
        assertThatThrownBy(waiting::join).hasMessageContaining("stopped before the flush");
        assertThat(sink.rows()).containsExactly(Row.of("a"));
    }

    @Test
    void onceTakesEverythingInOneBatchAndLeavesTheEvictionToTheNextRun() {
        feed.limitBatchesTo(1);
        feed.add(event(1001, "a", 1));
        feed.add(event(1020, "b", 1));
        assertThat(finish(WINDOWED, new Trigger.Once())).containsExactly(List.of());
        assertThat(finish(WINDOWED, new Trigger.Once())).containsExactly(List.of(), List.of(Row.of("a", 1L)));
        assertThat(finish(WINDOWED, new Trigger.Once())).hasSize(2);
    }

    @Test
    void availableNowKeepsToTheLimitsAndLeavesWhatComesLater() {
        feed.limitBatchesTo(1);
        feed.add(event(1, "a", 1));
        feed.add(event(2, "b", 1));
        sink.aroundCommit(() -> feed.add(event(3, "later", 1)));
        assertThat(finish(KEYS, new Trigger.AvailableNow()))
                .containsExactly(List.of(Row.of("a")), List.of(Row.of("b")));
    }

    @Test
    void aDrainClosesEveryWindowOnceAndLaterWindowsStillWork() {
        feed.add(event(1001, "a", 1), event(1012, "b", 1));
        start(WINDOWED, OutputMode.APPEND, Trigger.DEFAULT).drain().join();
        assertThat(sink.rows()).containsExactly(Row.of("a", 1L), Row.of("b", 1L));

        feed.add(event(1013, "too late", 1), event(1020, "c", 1));
        start(WINDOWED, OutputMode.APPEND, Trigger.DEFAULT).drain().join();
        assertThat(sink.rows()).containsExactly(Row.of("a", 1L), Row.of("b", 1L), Row.of("c", 1L));
    }

    @Test
    void aFailedQueryNamesTheCauseCommitsNothingOfTheBatchAndCarriesOnOnceMended() {
        StreamingQuery query = start("SELECT 10 div v FROM t", OutputMode.APPEND, Trigger.DEFAULT);
        feed.add(event(1, "a", 5));
        query.flush().join();
        feed.add(event(1, "a", 1), event(1, "a", 0));

        assertThatThrownBy(() -> query.flush().join()).hasCauseInstanceOf(FreshetException.class);
        assertThat(query.termination().join().failure().errorCode().code()).isEqualTo("DIVIDE_BY_ZERO");
        assertThat(((QueryEvent.Terminated) events.get(events.size() - 1)).errorClassOnException())
                .isEqualTo("DIVIDE_BY_ZERO");
        assertThat(sink.aborts()).isEqualTo(1);
        assertThat(finish("SELECT 10 div v FROM t WHERE v <> 0", new Trigger.AvailableNow()))
                .containsExactly(List.of(Row.of(2L)), List.of(Row.of(10L)));
    }

    @Test
    void aStopCutsShortABatchThatHangsAndTheNextRunReplaysIt() throws InterruptedException {
        CountDownLatch hanging = new CountDownLatch(1);
        sink.aroundCommit(() -> {
            hanging.countDown();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
        });
        feed.add(event(1, "a", 1));
        StreamingQuery query = start(KEYS, OutputMode.APPEND, Trigger.DEFAULT);
        hanging.await();
        query.stop().join();
        assertThat(query.termination().join().cause()).isEqualTo(Termination.Cause.STOPPED);

        sink.aroundCommit(() -> {});
        assertThat(finish(KEYS, new Trigger.Once())).containsExactly(List.of(Row.of("a")));
    }

    @Test
    void aCompleteResultIsThereAgainOnANewRunner() {
        feed.add(event(1, "a", 1), event(1, "a", 1));
        String sql = "SELECT k, count(*) FROM t GROUP BY k";
        start(sql, OutputMode.COMPLETE, new Trigger.Once()).termination().join();
        history = new OutputHistory();
        StreamingQuery query = start(sql, OutputMode.COMPLETE, Trigger.DEFAULT);
        feed.add(event(1, "a", 1));
        query.flush().join();
        assertThat(history.after(-1))
                .extracting(batch -> batch.chunks().get(0).rows())
                .containsExactly(List.of(Row.of("a", 2L)), List.of(Row.of("a", 3L)));
    }

    @Test
    void theHistoryKeepsTheNewestRowsUpToItsCapAndSaysHowManyThereWere() {
        feed.limitBatchesTo(1);
        Stream.of(600, 300, 200).forEach(count -> feed.add(Events.random(new Random(1), count, 0, 1, 5)));
        finish(KEYS, new Trigger.AvailableNow());
        assertThat(history.after(-1)).extracting(OutputBatch::numKeptRows).containsExactly(300L, 200L);

        feed.add(Events.random(new Random(1), 5000, 0, 1, 5));
        finish(KEYS, new Trigger.AvailableNow());
        assertThat(history.after(-1))
                .extracting(batch -> List.of(batch.batchId(), batch.numKeptRows(), batch.numRows()))
                .containsExactly(List.of(3L, 1000L, 5000L));
    }

    private List<List<Row>> finish(String sql, Trigger trigger) {
        assertThat(start(sql, OutputMode.APPEND, trigger).termination().join())
                .isEqualTo(new Termination(Termination.Cause.FINISHED, null));
        return sink.batches();
    }

    private StreamingQuery start(String sql, OutputMode mode, Trigger trigger) {
        Relations relations = new Relations(List.of(feed.table(Duration.ofSeconds(5))), List.of());
        QueryListener listener = new QueryListener() {
            @Override
            public void onEvent(QueryEvent event) {
                events.add(event);
            }

            @Override
            public void onRejects(RejectedBatch batch) {}
        };
        StreamingQuery query = manager.start(new QueryRun(
                new QueryDefinition("q", sql, relations, mode, trigger, Recorder.SINK, conf),
                UUID.randomUUID(),
                UUID.randomUUID(),
                new Epoch(started.size()),
                QueryRun.checkpointIn(checkpoint),
                new MemoryRowLogs(),
                history,
                listener,
                false));
        started.add(query);
        return query;
    }
}
