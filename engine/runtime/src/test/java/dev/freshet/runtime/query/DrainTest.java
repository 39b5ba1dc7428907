package dev.freshet.runtime.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.DropDuplicatesDefinition;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.type.Row;
import dev.freshet.runtime.harness.Events;
import dev.freshet.runtime.harness.Feed;
import dev.freshet.runtime.harness.MemoryRowLogs;
import dev.freshet.runtime.harness.Recorder;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing is late here, so once a query is drained it must have given what it gives on the tables at rest. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DrainTest {
    private static final Duration DELAY = Duration.ofSeconds(60);

    private final Feed first = new Feed("t", Events.SCHEMA);
    private final Feed second = new Feed("u", Events.SCHEMA);
    private final Recorder sink = new Recorder();
    private final QueryManager manager = new QueryManager(
            new Plugins(List.of(first, second), List.of(sink), List.of()), Runnable::run, 2, Clock.systemUTC());
    private final Relations relations = new Relations(
            List.of(first.table(DELAY), second.table(DELAY)),
            List.of(new ViewDefinition(
                    "firsts", "SELECT ts, k FROM t", null, new DropDuplicatesDefinition(List.of(), false))));

    @TempDir
    Path checkpoint;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT t.v, u.v AS w FROM t LEFT JOIN u ON t.k = u.k AND u.ts BETWEEN t.ts AND t.ts + INTERVAL 2 SECONDS",
                "SELECT t.v, u.v AS w FROM t FULL JOIN u ON t.k = u.k AND u.ts BETWEEN t.ts - INTERVAL 1 SECOND AND t.ts",
                "SELECT session_window, k, count(*) FROM t GROUP BY session_window(ts, '3 seconds'), k",
                "SELECT w, k, v FROM (SELECT window(ts, '10 seconds') AS w, k, v FROM t)"
                        + " QUALIFY row_number() OVER (PARTITION BY w ORDER BY v DESC, k) <= 2",
                "SELECT k, v FROM t LIMIT 25",
                "SELECT window, k, count(*) FROM firsts GROUP BY window(ts, '10 seconds'), k",
                "SELECT k, sum(n) FROM (SELECT window AS w, k, count(*) AS n FROM t GROUP BY window(ts, '5 seconds'), k)"
                        + " GROUP BY window(w, '1 hour'), k",
                "SELECT k, count(w) FROM (SELECT t.ts, t.k, u.v AS w FROM t LEFT JOIN u"
                        + " ON t.k = u.k AND u.ts BETWEEN t.ts AND t.ts + INTERVAL 20 SECONDS) GROUP BY window(ts, '10 seconds'), k",
                "SELECT n, m FROM (SELECT window, count(*) AS n FROM t GROUP BY window(ts, '2 seconds')) l"
                        + " FULL JOIN (SELECT window, count(*) AS m FROM u GROUP BY window(ts, '2 seconds')) r ON l.window = r.window"
            })
    void aDrainLetsOutAllThatOperatorsHoldBackAndOnlyOnce(String sql) {
        Random random = new Random(1);
        for (int i = 0; i < 8; i++) {
            first.add(Events.random(random, 10, 1000 + 15 * i, 30, 3));
            second.add(Events.random(random, 5, 1000 + 15 * i, 30, 3));
        }
        first.limitBatchesTo(2);
        second.limitBatchesTo(2);
        List<Row> expected = manager.runBatch(sql, relations, Conf.DEFAULT, new MemoryRowLogs())
                .rows();

        for (int run = 1; run <= 2; run++) {
            StreamingQuery query = start(sql, new Epoch(run));
            query.drain().join();

            assertThat(query.termination().join().failure()).isNull();
            assertThat(sink.rows()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    private StreamingQuery start(String sql, Epoch epoch) {
        QueryDefinition definition = new QueryDefinition(
                "q", sql, relations, OutputMode.APPEND, Trigger.DEFAULT, Recorder.SINK, Conf.DEFAULT);
        return manager.start(new QueryRun(
                definition,
                UUID.randomUUID(),
                UUID.randomUUID(),
                epoch,
                QueryRun.checkpointIn(checkpoint),
                new MemoryRowLogs(),
                new OutputHistory(),
                new Deaf(),
                false));
    }

    private static final class Deaf implements QueryListener {
        @Override
        public void onEvent(QueryEvent event) {}

        @Override
        public void onRejects(RejectedBatch batch) {}
    }
}
