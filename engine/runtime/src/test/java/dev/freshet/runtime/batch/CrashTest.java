package dev.freshet.runtime.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Row;
import dev.freshet.runtime.harness.Events;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrashTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            APPEND   | SELECT k, v FROM t WHERE v > 0
            APPEND   | SELECT window, k, count(*), sum(v) FROM t GROUP BY window(ts, '10 seconds'), k
            APPEND   | SELECT window, k, count(*), max(v) FROM t GROUP BY window(ts, '25 seconds', '10 seconds'), k
            UPDATE   | SELECT window, k, avg(v), last(v) FROM t GROUP BY window(ts, '20 seconds', '10 seconds'), k
            APPEND   | SELECT session_window, k, count(*) FROM t GROUP BY session_window(ts, '3 seconds'), k
            APPEND   | SELECT k, v FROM t QUALIFY row_number() OVER (PARTITION BY window(ts, '10 seconds') ORDER BY v) < 3
            UPDATE   | SELECT ts, min(k) FROM t GROUP BY ts
            COMPLETE | SELECT k, count(*), sum(v / 7) FROM t GROUP BY k
            APPEND   | SELECT t.k, t.v, u.v AS w FROM t JOIN u ON t.k = u.k AND t.v > u.v + 500
            APPEND   | SELECT t.v, u.v AS w FROM t FULL JOIN u ON t.k = u.k AND u.ts BETWEEN t.ts AND t.ts + INTERVAL 2 SECONDS
            APPEND   | SELECT l.v FROM t l SEMI JOIN t r ON l.k = r.k AND r.ts > l.ts AND r.ts < l.ts + INTERVAL 5 SECONDS
            APPEND   | SELECT v, name FROM t LEFT JOIN d ON t.k = d.k
            APPEND   | SELECT * FROM firsts
            APPEND   | SELECT * FROM recent_firsts
            APPEND   | SELECT session_window, k, count(*), sum(v) FROM t GROUP BY session_window(ts, '3 seconds'), k
            APPEND   | SELECT w, k, v FROM (SELECT window(ts, '10 seconds') AS w, k, v FROM t) QUALIFY row_number() OVER (PARTITION BY w ORDER BY v DESC, k) <= 2
            UPDATE   | SELECT * FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY ts DESC, v) = 1
            APPEND   | SELECT k, v FROM t LIMIT 95
            APPEND   | SELECT window, k, count(*) FROM firsts GROUP BY window(ts, '10 seconds'), k
            APPEND   | SELECT k, sum(n) FROM (SELECT window AS w, k, count(*) AS n FROM t GROUP BY window(ts, '5 seconds'), k) GROUP BY window(w, '10 seconds'), k
            APPEND   | SELECT t.k, count(*) FROM (SELECT ts, k FROM t UNION ALL SELECT ts, k FROM u) t GROUP BY window(ts, '10 seconds'), k
            APPEND   | SELECT first(t.v), last(u.v), collect_list(t.k) FROM t JOIN u ON t.k = u.k AND u.ts BETWEEN t.ts AND t.ts + INTERVAL 9 SECONDS GROUP BY window(t.ts, '5 seconds')
            APPEND   | SELECT t.v, u.v AS w FROM t FULL JOIN u ON t.k = u.k AND u.ts BETWEEN t.ts AND t.ts + INTERVAL 9 SECONDS LIMIT 150
            APPEND   | SELECT collect_list(k) FROM (SELECT window AS w, k FROM t GROUP BY window(ts, '5 seconds'), k, map(1, v)) GROUP BY w
            APPEND   | SELECT k, count(*) FROM t GROUP BY session_window(ts, '1 second'), k LIMIT 25
            APPEND   | SELECT k, v FROM (SELECT window, k, v, count(*) AS n FROM t GROUP BY window(ts, '5 seconds'), k, v) QUALIFY row_number() OVER (PARTITION BY window ORDER BY n) = 1
            APPEND   | SELECT collect_list(v) FROM (SELECT window(ts, '5 seconds') AS w, k, v FROM t QUALIFY row_number() OVER (PARTITION BY window(ts, '5 seconds'), k ORDER BY v) < 3) GROUP BY w
            """)
    void aPowerCutAtAnyStepLeavesTheSinkAsAnUndisturbedRunDoes(OutputMode mode, String sql) throws IOException {
        List<List<Row>> expected = runWithCrash(mode, sql, Integer.MAX_VALUE).orElseThrow();
        assertThat(expected.stream().mapToInt(List::size).sum()).isGreaterThan(10);

        int crashes = 0;
        for (; ; crashes++) {
            Optional<List<List<Row>>> actual = runWithCrash(mode, sql, crashes);
            if (actual.isEmpty()) {
                break;
            }
            assertThat(actual.get()).as("crash at step %d", crashes).hasSameSizeAs(expected);
            for (int batch = 0; batch < expected.size(); batch++) {
                assertThat(actual.get().get(batch))
                        .as("batch %d after a crash at step %d", batch, crashes)
                        .containsExactlyInAnyOrderElementsOf(expected.get(batch));
            }
        }
        assertThat(crashes).isGreaterThan(40);
    }

    /** The sink's batches in the end; empty if a crash was asked for and the run was over before it. */
    private static Optional<List<List<Row>>> runWithCrash(OutputMode mode, String sql, int step) throws IOException {
        SteppedQuery query = new SteppedQuery(mode, Duration.ofSeconds(10), Runnable::run);
        Random data = new Random(1);
        Random other = new Random(2);
        for (int i = 0; i < 16; i++) {
            query.feed.add(Events.random(data, 10, 1000 + 5 * i, 40, 4));
            query.second.add(Events.random(other, 5, 1000 + 5 * i, 40, 4));
        }
        query.lookup.add(Row.of("key 1", "one"), Row.of("key 2", "two"));
        query.second.limitBatchesTo(2);
        query.feed.limitBatchesTo(2);
        query.sink.aroundCommit(query.storage::step);
        query.storage.crashAfter(step);
        try (MicroBatches run = query.open(sql, 1)) {
            SteppedQuery.catchUp(run);
        } catch (IOException | UncheckedIOException | FreshetException crash) {
            assertThat(crash).hasMessageContaining("The machine is down");
        }
        if (!query.storage.hasCrashed() && step != Integer.MAX_VALUE) {
            return Optional.empty();
        }
        query.storage.reboot(new Random(step));
        try (MicroBatches run = query.open(sql, 3)) {
            SteppedQuery.catchUp(run);
        }
        return Optional.of(query.sink.batches());
    }
}
