package dev.freshet.runtime.batch;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaticRefreshTest {
    private static final String JOIN = "SELECT v, name FROM t LEFT JOIN d ON t.k = d.k";

    private final SteppedQuery query = new SteppedQuery(OutputMode.APPEND, null, Runnable::run);

    @Test
    void aChangeShowsOnceTheIntervalHasPassed() throws IOException {
        query.lookup.replaceWith(Row.of("a", "old"));
        try (MicroBatches run = query.open(JOIN, 2)) {
            query.lookup.replaceWith(Row.of("a", "new"));
            query.now = query.now.plus(SteppedQuery.REFRESH_INTERVAL).minusMillis(1);
            batchOf(1, run);
            query.now = query.now.plusMillis(1);
            batchOf(2, run);
        }

        assertThat(query.sink.rows()).containsExactly(Row.of(1, "old"), Row.of(2, "new"));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 0", "40, 1", "40, 0", "40, 5000"})
    void aReplayJoinsWithTheRowsThatItFirstHad(int earlierVersions, int rows) throws IOException {
        query.lookup.replaceWith(Row.of("a", "first"));
        try (MicroBatches run = query.open(JOIN, 1)) {
            for (int version = 0; version < earlierVersions; version++) {
                changeTable(Row.of("a", "version " + version));
                batchOf(0, run);
            }
            changeTable(IntStream.range(0, rows)
                    .mapToObj(i -> Row.of(i == rows - 1 ? "a" : "k" + i, "planned"))
                    .toArray(Row[]::new));
            // The version is written once, and then has to outlast the folds that these batches bring about.
            for (int batch = 0; batch < earlierVersions; batch++) {
                batchOf(0, run);
            }
            query.feed.add(event(1, "a", 1));
            query.failNextBatch(run);
        }
        assertThat(query.storage.list().stream().anyMatch(file -> file.contains("snapshot")))
                .isEqualTo(earlierVersions > 0);

        query.lookup.replaceWith(Row.of("a", "changed"));
        query.feed.add(event(1, "a", 2));
        query.runThrough(JOIN);

        assertThat(query.sink.rows()).endsWith(Row.of(1, rows == 0 ? null : "planned"), Row.of(2, "changed"));
    }

    @Test
    void staticRowsThatDependOnTheTimeAreComputedForEachBatch() throws IOException {
        String sql = "SELECT v, name FROM t, (SELECT * FROM VALUES ('day', 10), ('night', 22) shifts(name, start)"
                + " WHERE start = hour(current_timestamp()))";
        try (MicroBatches run = query.open(sql, 1)) {
            batchOf(1, run);
            query.now = query.now.plus(Duration.ofHours(12));
            batchOf(2, run);
        }

        assertThat(query.sink.rows()).containsExactly(Row.of(1, "day"), Row.of(2, "night"));
    }

    @Test
    void anEditMayAddAndDropAStaticJoin() throws IOException {
        String plain = "SELECT v, k FROM t";
        int value = 0;
        for (String sql : List.of(plain, JOIN, plain, JOIN)) {
            query.lookup.replaceWith(Row.of("a", "name " + value));
            query.feed.add(event(1, "a", value++));
            query.runThrough(sql);
        }

        assertThat(query.sink.rows())
                .containsExactly(Row.of(0, "a"), Row.of(1, "name 1"), Row.of(2, "a"), Row.of(3, "name 3"));
    }

    @Test
    void aRefreshThatFailsNamesTheTableAndLosesNoRow() throws IOException {
        try (MicroBatches run = query.open(JOIN, 1)) {
            changeTable(Row.of("too narrow"));
            assertThatThrownBy(() -> batchOf(1, run))
                    .isInstanceOf(FreshetException.class)
                    .hasMessageContainingAll("Could not refresh the static table `d`", "wrong width");
        }
        changeTable(Row.of("a", "mended"));
        query.runThrough(JOIN);

        assertThat(query.sink.rows()).containsExactly(Row.of(1, "mended"));
    }

    private void changeTable(Row... rows) {
        query.lookup.replaceWith(rows);
        query.now = query.now.plus(SteppedQuery.REFRESH_INTERVAL);
    }

    private void batchOf(int value, MicroBatches run) throws IOException {
        query.feed.add(event(1, "a", value));
        SteppedQuery.catchUp(run);
    }
}
