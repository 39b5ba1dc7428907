package dev.freshet.runtime.batch;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.progress.Reject;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.api.type.Row;
import dev.freshet.runtime.harness.Events;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AggregationTest {
    private static final String COUNT = "SELECT k, count(*) AS n FROM t GROUP BY k";
    private static final String WINDOWED = "SELECT k, count(*) FROM t GROUP BY window(ts, '10 seconds'), k";

    private final ExecutorService pool = Executors.newFixedThreadPool(3);

    @AfterEach
    void stopPool() {
        pool.shutdownNow();
    }

    /** Enough keys for the parallel paths, and windows of every shape, against arithmetic on plain maps. */
    @ParameterizedTest
    @CsvSource({"APPEND,10,10,0", "APPEND,10,2,0", "APPEND,7,3,1", "UPDATE,7,3,2", "UPDATE,5,5,3", "COMPLETE,6,4,0"})
    void windowsEndWithTheTotalsOfTheirRowsHoweverTheInputIsCut(OutputMode mode, int size, int slide, int offset)
            throws IOException {
        String sql = "SELECT window.start, k, count(*), sum(v) FROM t GROUP BY k, window(ts, '" + size + " seconds', '"
                + slide + " seconds', '" + offset + " seconds')";
        Random random = new Random(size * 31L + slide);
        SteppedQuery query = new SteppedQuery(mode, Duration.ofSeconds(10), pool);
        Map<Row, Row> expected = new HashMap<>();
        for (int runNumber = 0; runNumber < 3; runNumber++) {
            try (MicroBatches run = query.open(sql, 1 + (runNumber + 1) % 3)) {
                for (int addition = 0; addition < 10; addition++) {
                    List<Row> rows =
                            Events.random(random, random.nextInt(3000), 1000 + runNumber * 10 + addition, 10, 4000);
                    rows.forEach(row -> addToWindows(row, size, slide, offset, expected));
                    query.feed.add(rows);
                }
                query.feed.limitBatchesTo(runNumber == 0 ? 3 : 10);
                SteppedQuery.catchUp(run);
            }
        }
        try (MicroBatches run = query.open(sql, 2)) {
            run.run(MicroBatches.Scope.CLOSING);
        }

        Map<Row, Row> actual = new HashMap<>();
        query.sink.rows().forEach(row -> actual.put(Row.of(row.get(0), row.get(1)), Row.of(row.get(2), row.get(3))));
        assertThat(actual.size()).isEqualTo(expected.size());
        expected.forEach(
                (key, totals) -> assertThat(actual.get(key)).as("%s", key).isEqualTo(totals));
        if (mode == OutputMode.APPEND) {
            assertThat(query.sink.rows().size()).isEqualTo(expected.size());
        }
    }

    private static void addToWindows(Row row, int size, int slide, int offset, Map<Row, Row> totals) {
        long second = ((Instant) row.get(0)).getEpochSecond();
        Row one = Row.of(1L, row.get(2) == null ? null : Long.valueOf((Integer) row.get(2)));
        for (long start = second - size + 1; start <= second; start++) {
            if ((start - offset) % slide == 0) {
                totals.merge(
                        Row.of(Instant.ofEpochSecond(start), row.get(1)),
                        one,
                        (left, right) -> Row.of(plus(left.get(0), right.get(0)), plus(left.get(1), right.get(1))));
            }
        }
    }

    private static Object plus(Object left, Object right) {
        return Stream.of(left, right)
                .filter(Objects::nonNull)
                .map(Long.class::cast)
                .reduce(Long::sum)
                .orElse(null);
    }

    @Test
    void progressCountsStateEvictionsAndLateRows() throws IOException {
        SteppedQuery query = new SteppedQuery(OutputMode.APPEND, Duration.ofSeconds(5), pool);
        try (MicroBatches run = query.open(WINDOWED, 2)) {
            query.feed.add(event(1001, "a", 1), event(1002, "b", 1), event(1018, "a", 1));
            List<BatchResult> results = SteppedQuery.catchUp(run);
            query.feed.add(event(1003, "late", 1), Row.of("not a row"));
            results.addAll(SteppedQuery.catchUp(run));

            List<StreamingQueryProgress> progress =
                    results.stream().map(BatchResult::progress).toList();
            assertThat(progress)
                    .extracting(StreamingQueryProgress::numInputRows)
                    .containsExactly(3L, 0L, 1L);
            assertThat(progress)
                    .extracting(batch -> batch.sink().numOutputRows())
                    .containsExactly(0L, 2L, 0L);
            assertThat(progress.stream().map(batch -> batch.stateOperators().get(0)))
                    .extracting(state -> List.of(
                            state.numRowsTotal(),
                            state.numRowsUpdated(),
                            state.numRowsRemoved(),
                            state.numRowsDroppedByWatermark()))
                    .containsExactly(List.of(3L, 3L, 0L, 0L), List.of(1L, 0L, 2L, 0L), List.of(1L, 0L, 0L, 1L));
            assertThat(progress.get(0).eventTime())
                    .isEqualTo(Map.of(
                            "min", "1970-01-01T00:16:41.000Z",
                            "avg", "1970-01-01T00:16:47.000Z",
                            "max", "1970-01-01T00:16:58.000Z",
                            "watermark", "1970-01-01T00:00:00.000Z"));
            assertThat(progress.get(1).eventTime()).isEqualTo(Map.of("watermark", "1970-01-01T00:16:53.000Z"));
            assertThat(progress.get(2).sources().get(0).numRejectedRows()).isEqualTo(1);
            assertThat(results.get(2).rejected().rejects())
                    .containsExactly(new Reject(
                            Reject.Reason.MALFORMED, "[not a row]", null, false, "t", "feed", "wrong width"));
            assertThat(run.planReport().operators())
                    .extracting(node -> node.counters().get("numOutputRows"))
                    .startsWith(2L)
                    .endsWith(4L);
        }
    }

    @Test
    void stateSurvivesANewFilterAndNewAliases() throws IOException {
        SteppedQuery query = countedOnce();
        query.feed.add(event(1, "a", 1), event(1, "a", -1));
        try (MicroBatches run = query.open(
                "SELECT upper(name), count(*) FROM (SELECT k AS name FROM t WHERE v > 0) GROUP BY name", 2)) {
            SteppedQuery.catchUp(run);
        }
        assertThat(query.sink.rows()).containsExactly(Row.of("a", 1L), Row.of("A", 2L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT k, count(v) FROM t GROUP BY k",
                "SELECT lower(k), count(*) FROM t GROUP BY 1",
                "SELECT k FROM t"
            })
    void oneAggregatesStateIsNeverReadAsAnothers(String edited) throws IOException {
        SteppedQuery query = countedOnce();
        assertThatThrownBy(() -> query.open(edited, 1)).hasMessageContainingAll("grouped by [k]", "checkpointLocation");

        query.feed.add(event(1, "a", 1));
        try (MicroBatches run = query.open(COUNT, 1)) {
            SteppedQuery.catchUp(run);
        }
        assertThat(query.sink.rows()).containsExactly(Row.of("a", 1L), Row.of("a", 2L));
    }

    @Test
    void stateSurvivesRenamingALambdasVariablesButNotSwappingThem() throws IOException {
        String sql = "SELECT aggregate(array(k), '', %s), count(*) FROM t GROUP BY 1";
        SteppedQuery query = new SteppedQuery(OutputMode.UPDATE, null, pool);
        for (String version :
                List.of(sql.formatted("(a, b) -> a || '-' || b"), sql.formatted("(x, y) -> x || '-' || y"))) {
            query.feed.add(event(1, "a", 1));
            try (MicroBatches run = query.open(version, 1)) {
                SteppedQuery.catchUp(run);
            }
        }

        assertThat(query.sink.rows()).containsExactly(Row.of("-a", 1L), Row.of("-a", 2L));
        assertThatThrownBy(() -> query.open(sql.formatted("(b, a) -> a || '-' || b"), 1))
                .hasMessageContaining("checkpointLocation");
    }

    private SteppedQuery countedOnce() throws IOException {
        SteppedQuery query = new SteppedQuery(OutputMode.UPDATE, null, pool);
        query.feed.add(event(1, "a", 1));
        try (MicroBatches run = query.open(COUNT, 1)) {
            SteppedQuery.catchUp(run);
        }
        return query;
    }
}
