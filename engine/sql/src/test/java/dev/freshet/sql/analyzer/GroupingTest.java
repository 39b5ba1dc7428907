package dev.freshet.sql.analyzer;

import static dev.freshet.sql.Fixtures.assertRefused;
import static dev.freshet.sql.Fixtures.compile;
import static dev.freshet.sql.Fixtures.relations;
import static dev.freshet.sql.Fixtures.view;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.TopRows;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the recorded cases cannot show about sessions, grouping sets and row numbers: plans, places and limits. */
class GroupingTest {
    private static final ViewDefinition RANKED =
            view("ranked", "SELECT k, v, row_number() OVER (PARTITION BY k ORDER BY v) AS rn FROM e");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT k, §row_number() OVER (ORDER BY v) FROM e                              | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | QUALIFY row_number() OVER (...) <= 3
            SELECT §row_number() OVER (ORDER BY v) AS rn FROM e QUALIFY rn > 1            | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | Keep the first rows
            SELECT §row_number() OVER (ORDER BY v) AS rn FROM e QUALIFY rn = 1 OR v = 1   | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | Keep the first rows
            SELECT §row_number() OVER (ORDER BY v) AS rn FROM e QUALIFY rn <= v           | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | Keep the first rows
            SELECT * FROM §ranked                                                         | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | Keep the first rows
            SELECT * FROM §ranked r LEFT JOIN dim d ON r.k = d.k AND rn = 1               | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | Keep the first rows
            SELECT * FROM (SELECT * FROM §ranked LIMIT 5) WHERE rn = 1                    | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | Keep the first rows
            SELECT §sum(v) OVER (ORDER BY ts ROWS 2 PRECEDING) FROM e                     | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | group by window(time, length)
            SELECT row_number() OVER (ORDER BY v §ROWS 2 PRECEDING) FROM e                | WINDOW_FUNCTION_AND_FRAME_MISMATCH | needs none
            SELECT row_number() OVER (ORDER BY v), §row_number() OVER (ORDER BY k) FROM e | NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING | alone in its SELECT
            SELECT max(§row_number() OVER (ORDER BY v)) FROM e                            | WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE | QUALIFY
            SELECT row_number() OVER (ORDER BY k) AS rn FROM e GROUP BY k HAVING §rn = 1  | WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE | QUALIFY
            SELECT sum(v) OVER w FROM e WINDOW w AS (ORDER BY §sum(v) OVER w)             | WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE | QUALIFY
            SELECT k FROM e WINDOW w AS (ORDER BY v), §W AS (ORDER BY k)                  | PARSE_SYNTAX_ERROR | twice
            SELECT k FROM e GROUP BY k, §session_window(ts, '5 minuts')                   | CANNOT_PARSE_INTERVAL | not '5 minuts'
            SELECT k FROM e GROUP BY §ROLLUP(k, session_window(ts, '5 minutes'))          | UNSUPPORTED_FEATURE | outside the sets
            SELECT k FROM e GROUP BY ROLLUP(k, §sum(v))                                   | GROUP_BY_AGGREGATE | in GROUP BY
            SELECT k FROM e GROUP BY §ROLLUP(k) WITH CUBE                                 | PARSE_SYNTAX_ERROR | Only plain keys
            SELECT k FROM e GROUP BY §CUBE(k, k, k, k, k, k, k, k, k, k, k, k, k)         | LIMIT_EXCEEDED | 4096 grouping sets
            SELECT k FROM e GROUP BY CUBE(k, k, k, k, k, k, k), §CUBE(v, v, v, v, v, v)   | LIMIT_EXCEEDED | 4096 grouping sets
            """)
    void aRefusalBlamesTheConstructAndSaysWhatWouldWork(String markedSql, String code, String words) {
        assertRefused(markedSql, OutputMode.UPDATE, code, words, RANKED);
    }

    @Test
    void groupingSetsTakeAsManyKeysAsAnIdHasBits() {
        String keys = IntStream.range(0, 64).mapToObj(i -> "v + " + i).collect(Collectors.joining(", "));

        assertThat(compile("SELECT grouping_id() FROM e GROUP BY ROLLUP(" + keys + ")", OutputMode.UPDATE)
                        .plan()
                        .find(Aggregate.class))
                .singleElement()
                .satisfies(groups -> assertThat(groups.keys()).hasSize(65));
        assertRefused(
                "SELECT 1 FROM e GROUP BY k, §ROLLUP(" + keys + ")", OutputMode.UPDATE, "LIMIT_EXCEEDED", "64 keys");
    }

    @ParameterizedTest
    @CsvSource({
        "rn <= 3, 3",
        "rn < 3, 2",
        "4 = rn AND v > 0, 4",
        "rn BETWEEN 2 AND 5, 5",
        "rn <= 9 AND 7L >= rn, 7",
        "rn = 1 OR rn = 6, 6"
    })
    void aFilterOverAViewLimitsItsRowNumber(String condition, int limit) {
        assertThat(SqlCompiler.checkView(RANKED, relations()).plan().schema().names())
                .containsExactly("k", "v", "rn");
        assertThat(compile("SELECT k FROM ranked WHERE " + condition, OutputMode.UPDATE, RANKED)
                        .plan()
                        .find(TopRows.class))
                .extracting(TopRows::limit)
                .containsExactly(limit);
    }

    @Test
    void aSubqueryOfStaticRowsCanKeepItsTopRows() {
        Plan plan = compile(
                        "SELECT id FROM e WHERE k IN (SELECT k FROM dim QUALIFY row_number() OVER (ORDER BY n) <= 2)",
                        OutputMode.APPEND)
                .plan();

        assertThat(plan.find(TopRows.class)).extracting(TopRows::limit).containsExactly(2);
    }

    @Test
    void aSessionIsNeverClosedByAnotherKey() {
        assertRefused(
                "SELECT ts FROM e GROUP BY §ts, session_window(seen, '1 minute')",
                OutputMode.APPEND,
                "UNSUPPORTED_FEATURE",
                "the watermarked column itself");
    }

    @Test
    void aGapMayBeAnIntervalLiteral() {
        String sql = "SELECT k, count(*) FROM e GROUP BY k, session_window(ts, INTERVAL 5 MINUTES)";

        assertThat(compile(sql, OutputMode.APPEND).plan().find(SessionAggregate.class))
                .hasSize(1);
    }
}
