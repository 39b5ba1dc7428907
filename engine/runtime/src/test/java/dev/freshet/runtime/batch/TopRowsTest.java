package dev.freshet.runtime.batch;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.type.Row;
import dev.freshet.runtime.harness.Events;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark refuses these on a stream. Every push is taken by a new run, at another parallelism than the last. */
class TopRowsTest {
    private static final String WINDOWED = "(SELECT window(ts, '10 seconds'), k, v FROM t)";
    private static final String COUNTS =
            "(SELECT window.start AS s, window.end AS e, k, count(*) AS n FROM t GROUP BY window(ts, '10 seconds'), k)";

    private final ExecutorService pool = Executors.newFixedThreadPool(3);
    private SteppedQuery query;
    private String sql;
    private int runs;

    @AfterEach
    void stopPool() {
        pool.shutdownNow();
    }

    private void given(OutputMode mode, String text) {
        query = new SteppedQuery(mode, Duration.ofSeconds(5), pool);
        sql = text;
    }

    private List<Row> push(Row... rows) throws IOException {
        int before = query.sink.rows().size();
        query.feed.add(rows);
        try (MicroBatches run = query.open(sql, 1 + runs++ % 3)) {
            SteppedQuery.catchUp(run);
        }
        return query.sink.rows().stream().skip(before).toList();
    }

    @Test
    void inCompleteModeAnyWindowFunctionSeesAllTheGroups() throws IOException {
        given(
                OutputMode.COMPLETE,
                "SELECT k, rank() OVER (ORDER BY sum(v) DESC), sum(sum(v)) OVER () FROM t GROUP BY k");

        assertThat(push(event(1001, "a", 1), event(1002, "b", 5)))
                .containsExactlyInAnyOrder(Row.of("b", 1, 6L), Row.of("a", 2, 6L));
        assertThat(push(event(1003, "a", 4), event(1004, "c", 2)))
                .containsExactlyInAnyOrder(Row.of("a", 1, 12L), Row.of("b", 1, 12L), Row.of("c", 3, 12L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT k, v, rn FROM (SELECT *, row_number() OVER (PARTITION BY window ORDER BY v DESC) AS rn FROM "
                        + WINDOWED + ") WHERE rn <= 2",
                "SELECT k, v, row_number() OVER w AS rn FROM " + WINDOWED
                        + " WINDOW w AS (PARTITION BY window.start, window.end ORDER BY v DESC) QUALIFY 3 > rn",
                "SELECT k, v, row_number() OVER (PARTITION BY window(ts, '10 seconds') ORDER BY v DESC) AS rn FROM t QUALIFY rn BETWEEN 1 AND 2",
                "SELECT k, v, row_number() OVER (PARTITION BY window_time(window) ORDER BY v DESC) AS rn FROM "
                        + WINDOWED + " QUALIFY rn IN (1, 2)"
            })
    void theTopOfAWindowComesOutOnceWhenTheWindowCloses(String text) throws IOException {
        given(OutputMode.APPEND, text);

        assertThat(push(event(1001, "a", 1), event(1002, "b", 5), event(1003, "c", 3)))
                .isEmpty();
        assertThat(push(event(1014, "d", 9), event(1004, "e", 4), event(1005, "f", null)))
                .isEmpty();
        assertThat(push(event(1015, "g", 2))).containsExactlyInAnyOrder(Row.of("b", 5, 1), Row.of("e", 4, 2));
        assertThat(push(event(1009, "late", 99))).isEmpty();
        assertThat(push(event(1100, "h", 0))).containsExactlyInAnyOrder(Row.of("d", 9, 1), Row.of("g", 2, 2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT k, n FROM " + COUNTS + " QUALIFY row_number() OVER (PARTITION BY s ORDER BY n DESC) = 1",
                "WITH ranked AS (SELECT *, row_number() OVER (PARTITION BY b, a ORDER BY n DESC) AS rn FROM " + COUNTS
                        + " c(a, b, k, n) WHERE n > 0) SELECT k, n FROM ranked WHERE n < 9 AND 1 = rn",
                "SELECT k, n FROM (SELECT * FROM " + COUNTS + " WHERE k < 'c' UNION ALL SELECT * FROM " + COUNTS
                        + " WHERE k >= 'c') QUALIFY row_number() OVER (PARTITION BY s ORDER BY n DESC) = 1",
                "WITH c AS (SELECT window AS w, k, count(*) AS n FROM t GROUP BY window(ts, '10 seconds'), k) SELECT k, n"
                        + " FROM (SELECT * FROM c WHERE n = 1 UNION ALL SELECT * FROM c WHERE n > 1)"
                        + " QUALIFY row_number() OVER (PARTITION BY w.end ORDER BY n DESC) = 1",
                "SELECT k, count(*) FROM t GROUP BY window(ts, '10 seconds'), k QUALIFY row_number() OVER (PARTITION BY window.end ORDER BY count(*) DESC) < 2"
            })
    void theTopGroupComesOutInTheBatchThatClosesItsWindow(String text) throws IOException {
        given(OutputMode.APPEND, text);

        assertThat(push(event(1001, "a", 1), event(1002, "b", 1), event(1011, "c", 1)))
                .isEmpty();
        assertThat(push(event(1003, "b", 1), event(1015, "c", 1))).containsExactly(Row.of("b", 2L));
        assertThat(push(event(1016, "a", 1), event(1021, "d", 1), event(1100, "e", 1)))
                .containsExactlyInAnyOrder(Row.of("c", 2L), Row.of("d", 1L));
    }

    @ParameterizedTest
    @CsvSource({"start, 20 seconds", "end, 10 seconds"})
    void aUnionOfOtherBoundsOrSizesIsNoWindow(String bound, String size) {
        given(
                OutputMode.APPEND,
                "SELECT * FROM (SELECT s, n FROM " + COUNTS + " UNION ALL SELECT window." + bound
                        + ", count(*) FROM t GROUP BY window(ts, '" + size + "'))"
                        + " QUALIFY row_number() OVER (PARTITION BY s ORDER BY n) = 1");

        assertThatThrownBy(this::push).hasMessageContaining("a later row could always displace it");
    }

    @Test
    void theFirstRowByEventTimeWaitsUntilNoEarlierOneCanCome() throws IOException {
        given(OutputMode.APPEND, "SELECT k, v FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY ts) = 1");

        assertThat(push(event(1004, "a", 1), Row.of(null, "a", 0))).isEmpty();
        assertThat(push(event(1002, "a", 2), event(1006, null, 3))).isEmpty();
        assertThat(push(event(1007, "a", 4))).containsExactly(Row.of("a", 2));
        assertThat(push(event(1001, "a", 5), event(1100, "a", 6))).containsExactly(Row.of(null, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "'any' DESC", "current_timestamp()", "now(), v"})
    void theFirstRowsToArriveComeOutAtOnce(String order) throws IOException {
        given(
                OutputMode.APPEND,
                "SELECT v, row_number() OVER (PARTITION BY k ORDER BY " + order + ") AS rn FROM t QUALIFY rn <= 2");

        assertThat(push(event(1100, "a", 9))).containsExactly(Row.of(9, 1));
        assertThat(push(event(1000, "a", 8), event(1000, "a", 7), event(1, "b", 6)))
                .containsExactlyInAnyOrder(Row.of(8, 2), Row.of(6, 1));
        assertThat(push(event(1200, "a", 5))).isEmpty();
    }

    @Test
    void theLatestRowIsGivenAgainOnlyWhenItChanges() throws IOException {
        given(OutputMode.UPDATE, "SELECT k, v FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY ts DESC) = 1");

        assertThat(push(event(1002, "a", 1), event(1001, "a", 2), event(1100, "b", 3)))
                .containsExactlyInAnyOrder(Row.of("a", 1), Row.of("b", 3));
        assertThat(push(event(1000, "a", 4))).isEmpty();
        assertThat(push(event(1002, "a", 5), event(1002, "a", 6))).containsExactly(Row.of("a", 6));
    }

    @Test
    void theLastRowsToArriveMoveDownAsOthersCome() throws IOException {
        given(
                OutputMode.UPDATE,
                "SELECT v, row_number() OVER (ORDER BY current_timestamp() DESC) AS rn FROM t QUALIFY rn <= 3");

        assertThat(push(event(1, "a", 1), event(1, "a", 2))).containsExactlyInAnyOrder(Row.of(2, 1), Row.of(1, 2));
        assertThat(push(event(1, "a", 3), event(1, "a", 4)))
                .containsExactlyInAnyOrder(Row.of(4, 1), Row.of(3, 2), Row.of(2, 3));
    }

    @Test
    void anUpdateGivesThePlacesThatChanged() throws IOException {
        given(OutputMode.UPDATE, "SELECT v, row_number() OVER (ORDER BY v DESC) AS rn FROM t QUALIFY rn <= 3");

        push(event(1, "a", 30), event(1, "a", 20), event(1, "a", 10));
        assertThat(push(event(1, "a", 25))).containsExactlyInAnyOrder(Row.of(25, 2), Row.of(20, 3));
        assertThat(push(event(1, "a", 20))).isEmpty();
    }

    @Test
    void aCompleteAggregationIsRankedAnewInEachBatch() throws IOException {
        given(
                OutputMode.COMPLETE,
                "SELECT k, sum(v) AS total FROM t GROUP BY k QUALIFY row_number() OVER (ORDER BY total DESC) = 1");

        assertThat(push(event(1, "a", 5), event(1, "b", 3))).containsExactly(Row.of("a", 5L));
        assertThat(push(event(1, "a", -4))).containsExactly(Row.of("b", 3L));
    }

    @ParameterizedTest
    @EnumSource(
            value = OutputMode.class,
            names = {"UPDATE", "COMPLETE"})
    void anAggregationCountsEachFirstRowOnce(OutputMode mode) throws IOException {
        given(mode, "SELECT count(*) FROM (SELECT k FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY 1) = 1)");

        assertThat(push(event(1, "a", 1), event(1, "a", 1))).containsExactly(Row.of(1L));
        assertThat(push(event(1, "a", 1), event(1, "b", 1))).containsExactly(Row.of(2L));
    }

    @Test
    void aDistinctRowWithoutAnEventTimeIsAppendedOnceAndAtOnce() throws IOException {
        given(OutputMode.APPEND, "SELECT DISTINCT k, v % 2 FROM t");

        assertThat(push(event(1100, "a", 1), event(1100, "a", 3), event(1100, null, null)))
                .containsExactlyInAnyOrder(Row.of("a", 1), Row.of(null, null));
        assertThat(push(event(1, "a", 2), event(1, "a", 5), event(1, null, null)))
                .containsExactly(Row.of("a", 0));
    }

    /** Enough partitions for the parallel paths, against sorting plain lists. */
    @ParameterizedTest
    @EnumSource(
            value = OutputMode.class,
            names = {"APPEND", "UPDATE"})
    void everyPlaceEndsWithTheRowThatSortingGivesIt(OutputMode mode) throws IOException {
        given(
                mode,
                "SELECT window.start, k, row_number() OVER (PARTITION BY k, window(ts, '10 seconds') ORDER BY v, ts) AS rn, v, ts FROM t WHERE v IS NOT NULL QUALIFY rn <= 3");
        Random random = new Random(7);
        Map<List<Object>, List<Row>> partitions = new HashMap<>();
        for (int addition = 0; addition < 8; addition++) {
            List<Row> rows = Events.random(random, 6000, 1000 + 3 * addition, 5, 2500);
            rows.stream()
                    .filter(row -> row.get(2) != null)
                    .forEach(row -> partitions
                            .computeIfAbsent(
                                    Arrays.asList(
                                            Instant.ofEpochSecond(((Instant) row.get(0)).getEpochSecond() / 10 * 10),
                                            row.get(1)),
                                    key -> new ArrayList<>())
                            .add(row));
            push(rows.toArray(Row[]::new));
        }
        push(event(2000, "end", null), event(2000, "end", 0));

        Map<List<Object>, List<Object>> places = new HashMap<>();
        query.sink.rows().stream()
                .filter(row -> !"end".equals(row.get(1)))
                .forEach(row ->
                        places.put(row.values().subList(0, 3), row.values().subList(3, 5)));
        partitions.forEach((key, rows) -> {
            rows.sort(
                    Comparator.comparing((Row row) -> (Integer) row.get(2)).thenComparing(row -> (Instant) row.get(0)));
            for (int place = 0; place < Math.min(3, rows.size()); place++) {
                assertThat(places.remove(Arrays.asList(key.get(0), key.get(1), place + 1)))
                        .containsExactly(rows.get(place).get(2), rows.get(place).get(0));
            }
        });
        assertThat(places).isEmpty();
    }
}
