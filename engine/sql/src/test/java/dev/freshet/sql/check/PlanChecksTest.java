package dev.freshet.sql.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.sql.CompiledQuery;
import dev.freshet.sql.Fixtures;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanChecksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT id FROM e                                                      | append or update
            SELECT * FROM e, (SELECT max(n) FROM dim ORDER BY 1 LIMIT 1)          | append or update
            SELECT count(*) FROM e                                                | update or complete
            SELECT DISTINCT k FROM e                                              | append or update or complete
            SELECT count(*) FROM raw GROUP BY window(ts, '1 minute')              | update or complete
            SELECT count(*) FROM e GROUP BY window(seen, '1 minute')              | update or complete
            SELECT count(*) FROM e GROUP BY window(ts, '1 minute').start          | update or complete
            SELECT count(*) FROM e GROUP BY window(ts, '1 minute'), k             | append or update or complete
            SELECT count(*) FROM e GROUP BY ts                                    | append or update or complete
            SELECT k FROM e GROUP BY k ORDER BY count(*) LIMIT 3                  | complete
            SELECT k FROM e GROUP BY k LIMIT 3 OFFSET 1                           | no output
            SELECT id FROM e ORDER BY id                                          | no output
            SELECT id FROM e LIMIT 3                                              | append
            SELECT a.id FROM e a JOIN raw b USING (k)                             | append or update
            SELECT a.id FROM e a SEMI JOIN e b USING (ts)                         | append or update
            SELECT a.id FROM e a FULL JOIN e b ON a.ts = b.ts                     | append
            SELECT count(*) FROM e JOIN raw USING (k)                             | update
            SELECT count(*) FROM (SELECT id FROM e LIMIT 3)                       | complete
            SELECT max(n) FROM (SELECT count(*) n FROM e)                         | no output
            SELECT ts FROM (SELECT ts FROM e GROUP BY ts, k) GROUP BY ts          | append
            SELECT k FROM e GROUP BY k, session_window(ts, '1 minute')            | append or complete
            SELECT k FROM raw GROUP BY k, session_window(ts, '1 minute')          | complete
            SELECT k FROM e QUALIFY row_number() OVER (ORDER BY ts) = 1           | append or update
            SELECT k FROM e QUALIFY row_number() OVER (ORDER BY ts DESC) = 1      | update
            SELECT k FROM e GROUP BY k QUALIFY row_number() OVER (ORDER BY k) < 3 | complete
            SELECT count(*) FROM (SELECT id FROM e ORDER BY id)                   | no output
            """)
    void aQueryRunsInExactlyTheModesThatEveryRefusalNames(String sql, String modes) {
        for (OutputMode mode : OutputMode.values()) {
            if (modes.contains(mode.name().toLowerCase(Locale.ROOT))) {
                assertThat(Fixtures.compile(sql, mode).plan().isStreaming()).isTrue();
            } else {
                assertThatThrownBy(() -> Fixtures.compile(sql, mode))
                        .hasMessageEndingWith("works in " + modes + " mode.");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT k FROM raw GROUP BY §k                         | STREAMING_OUTPUT_MODE.UNSUPPORTED_OPERATION | give the table a watermark
            SELECT k FROM e GROUP BY §k                           | STREAMING_OUTPUT_MODE.UNSUPPORTED_OPERATION | window(ts, '1 minute')
            SELECT id FROM e ORDER BY §v                          | UNSUPPORTED_STREAMING_OPERATION | ORDER BY
            §SELECT * FROM dim                                    | WRITE_STREAM_NOT_ALLOWED          | not static
            SELECT id FROM dim §LEFT JOIN e USING (k)             | UNSUPPORTED_STREAMING_OPERATION | LEFT join
            SELECT id FROM e §RIGHT JOIN dim USING (k)            | UNSUPPORTED_STREAMING_OPERATION | RIGHT join
            SELECT id FROM e §FULL JOIN dim USING (k)             | UNSUPPORTED_STREAMING_OPERATION | FULL join
            SELECT n FROM dim §ANTI JOIN e USING (k)              | UNSUPPORTED_STREAMING_OPERATION | ANTI join
            SELECT 1 FROM e §LEFT JOIN raw USING (k)              | UNSUPPORTED_STREAMING_OPERATION | give both streams watermarks
            SELECT 1 FROM e §ANTI JOIN raw USING (ts)             | UNSUPPORTED_STREAMING_OPERATION | Use a LEFT join
            SELECT 1 FROM e §JOIN raw ON e.v < raw.v              | UNSUPPORTED_STREAMING_OPERATION | no equality
            SELECT k FROM e §UNION ALL SELECT k FROM dim          | UNSUPPORTED_STREAMING_OPERATION | static rows
            SELECT 1 FROM e GROUP BY §session_window(ts, '1 day') | UNSUPPORTED_STREAMING_OPERATION | need a key
            SELECT a.ts, b.ts FROM e a JOIN e b USING (k) §JOIN raw USING (k) | MULTIPLE_EVENT_TIME_COLUMNS | Keep one
            SELECT 1 FROM e GROUP BY §ts, window(ts, '1 day')     | MULTIPLE_EVENT_TIME_COLUMNS     | only one
            SELECT 1 FROM e §WATERMARK seen DELAY OF INTERVAL 1 DAY | WATERMARK_REDEFINED           | on `ts`
            """)
    void aRefusalBlamesTheConstructAndSaysWhatWouldWork(String sql, String code, String words) {
        Fixtures.assertRefused(sql, OutputMode.APPEND, code, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT count(*) FROM e GROUP BY k                        | UPDATE   | 1
            SELECT count(*) FROM raw GROUP BY window(ts, '1 minute') | UPDATE   | 1
            SELECT count(*) FROM e GROUP BY window(ts, '1 minute')   | COMPLETE | 1
            SELECT count(*) FROM e GROUP BY window(ts, '1 minute')   | UPDATE   | 0
            SELECT count(*) FROM e                                   | COMPLETE | 0
            SELECT 1 FROM e JOIN raw USING (k)                       | APPEND   | 1
            SELECT 1 FROM e a JOIN e b ON a.k = b.k AND a.ts < b.ts  | APPEND   | 1
            SELECT 1 FROM e JOIN raw USING (ts)                      | APPEND   | 0
            SELECT DISTINCT k FROM e                                 | APPEND   | 1
            SELECT k FROM e GROUP BY k, session_window(ts, '1 day')  | COMPLETE | 1
            SELECT k FROM e GROUP BY k, session_window(ts, '1 day')  | APPEND   | 0
            SELECT k FROM e QUALIFY row_number() OVER (PARTITION BY k ORDER BY v) = 1  | UPDATE | 1
            SELECT k FROM e QUALIFY row_number() OVER (PARTITION BY ts ORDER BY v) = 1 | UPDATE | 0
            SELECT id FROM e JOIN (SELECT DISTINCT k FROM dim) USING (k) | APPEND | 0
            SELECT count(DISTINCT k) FROM e                          | UPDATE   | 1
            SELECT size(collect_list(k)) FROM e                      | COMPLETE | 1
            SELECT median(v) FROM e                                  | UPDATE   | 1
            SELECT approx_count_distinct(k), percentile_approx(v, 0.5) FROM e        | UPDATE | 0
            SELECT count(DISTINCT k) FROM e GROUP BY window(ts, '1 minute')          | UPDATE | 0
            SELECT count(*) FROM e GROUP BY CUBE(window(ts, '1 minute'), k)          | UPDATE | 1
            SELECT count(*) FROM e GROUP BY ROLLUP(k, ts)                            | APPEND | 1
            SELECT count(*) FROM e GROUP BY window(ts, '1 minute'), CUBE(k, v)       | APPEND | 0
            """)
    void stateThatCanGrowWithoutBoundGetsAWarning(String sql, OutputMode mode, int count) {
        assertThat(Fixtures.compile(sql, mode).warnings())
                .hasSize(count)
                .allMatch(text -> text.contains("without bound"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL JOIN e b ON a.ts = b.ts AND a.k = b.k                             | matches a null
            JOIN e b ON a.k = b.k AND b.ts < a.seen                                | can miss matches
            """)
    void aJoinThatSparkComputesSurprisinglyGetsAWarning(String join, String words) {
        assertThat(Fixtures.compile("SELECT a.ts FROM e a " + join, OutputMode.APPEND)
                        .warnings())
                .anyMatch(text -> text.contains(words));
    }

    @Test
    void aFullJoinThatRulesOutNullKeysGetsNoWarning() {
        String sql = "SELECT 1 FROM e a FULL JOIN e b ON a.ts = b.ts AND a.k = b.k AND a.k IS NOT NULL";

        assertThat(Fixtures.compile(sql, OutputMode.APPEND).warnings()).isEmpty();
    }

    @Test
    void theTopRowsOfAWindowCanBeGroupedByThatWindowButNotByTheirOwnTimes() {
        String top = "SELECT max(v) FROM (SELECT * FROM (SELECT v, ts, window(ts, '1 hour') AS w FROM e)"
                + " QUALIFY row_number() OVER (PARTITION BY w ORDER BY v) < 3) GROUP BY ";

        assertThat(Fixtures.compile(top + "w", OutputMode.APPEND).warnings()).isEmpty();
        Fixtures.assertRefused(
                top + "§window(ts, '1 minute')", OutputMode.APPEND, "UNSUPPORTED_STREAMING_OPERATION", "would be late");
    }

    @Test
    void onlyAnOperatorOverTheStreamCountsAsState() {
        CompiledQuery lookup =
                Fixtures.compile("SELECT id FROM e JOIN (SELECT DISTINCT k FROM dim) USING (k)", OutputMode.APPEND);
        CompiledQuery limited = Fixtures.compile("SELECT id FROM e LIMIT 3", OutputMode.APPEND);

        assertThat(lookup.isStateless()).isTrue();
        assertThat(limited.isStateless()).isFalse();
        assertThatThrownBy(limited::requireStateless).hasMessageContaining("the LIMIT");
    }
}
