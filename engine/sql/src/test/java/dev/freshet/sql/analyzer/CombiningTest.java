package dev.freshet.sql.analyzer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.DropDuplicatesDefinition;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.sql.Fixtures;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CombiningTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT id FROM e §UNION ALL SELECT id, k FROM raw                  | NUM_COLUMNS_MISMATCH     | 1, not 2
            SELECT id FROM e §UNION ALL SELECT tags FROM raw                   | INCOMPATIBLE_COLUMN_TYPE | int and array<string>
            SELECT id FROM e WHERE k IN (§SELECT k FROM raw)                   | INVALID_SUBQUERY_EXPRESSION.STREAMING_QUERY | SEMI JOIN
            SELECT (§SELECT max(n) FROM dim WHERE n < v) FROM e                | UNSUPPORTED_FEATURE      | only for equality
            SELECT id FROM e WHERE 1 IN (§SELECT n + v FROM dim)               | UNSUPPORTED_FEATURE      | only in its WHERE
            SELECT id FROM e WHERE 1 IN (§SELECT max(n) FROM dim WHERE n = v)  | UNSUPPORTED_FEATURE      | aggregation
            SELECT id FROM e LIMIT (§SELECT max(n) FROM dim)                   | INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE | constant
            SELECT id FROM e LEFT JOIN dim ON v + n IN (§SELECT n FROM dim)    | UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION | only one side
            SELECT k FROM e §INTERSECT SELECT k FROM dim                       | UNSUPPORTED_STREAMING_OPERATION | INTERSECT
            SELECT k FROM e §EXCEPT ALL SELECT k FROM dim                      | UNSUPPORTED_STREAMING_OPERATION | EXCEPT ALL
            SELECT k FROM e §TABLESAMPLE (5 PERCENT)                           | UNSUPPORTED_STREAMING_OPERATION | rand() < 0.05
            SELECT n FROM dim, §LATERAL (SELECT v FROM e WHERE v = n)          | INVALID_SUBQUERY_EXPRESSION.STREAMING_QUERY | LATERAL
            SELECT * FROM e, §LATERAL (SELECT max(n) FROM dim WHERE n < v)     | UNSUPPORTED_FEATURE      | only for equality
            SELECT * FROM e UNPIVOT ((a, b) FOR c IN ((§id)))                  | UNPIVOT_VALUE_SIZE_MISMATCH | 2, not 1
            """)
    void aRefusalBlamesTheUnionOrTheSubquery(String sql, String code, String words) {
        Fixtures.assertRefused(sql, OutputMode.APPEND, code, words);
    }

    @Test
    void aViewInASubqueryDoesNotSeeTheEnclosingQuery() {
        ViewDefinition view = Fixtures.view("w", "SELECT n FROM dim WHERE n = v");

        assertThatThrownBy(() -> Fixtures.compile("SELECT id FROM e WHERE EXISTS (TABLE w)", OutputMode.APPEND, view))
                .hasMessageContaining("no column `v`");
    }

    @Test
    void subqueriesThatWouldDoubleThePlanAtEachLevelAreRefused() {
        String sql = "SELECT k FROM e WHERE k NOT IN (" + "SELECT k FROM dim WHERE k NOT IN (".repeat(30)
                + "SELECT k FROM dim" + ")".repeat(31);

        assertThatThrownBy(() -> Fixtures.plan(sql)).hasMessageContaining("100 joins");
    }

    @Test
    void aSubqueryInsideACorrelationBecomesAJoinToo() {
        Plan plan = Fixtures.plan(
                "SELECT id FROM e WHERE EXISTS (SELECT 1 FROM dim WHERE dim.k = e.k OR n IN (SELECT n FROM dim))");

        assertThat(plan.find(Join.class)).extracting(Join::kind).containsExactly(Join.Kind.SEMI, Join.Kind.ANY);
    }

    @Test
    void aTableInASubqueryCountsAsUsed() {
        assertThat(Fixtures.compile("SELECT id FROM e WHERE k IN (SELECT k FROM dim)", OutputMode.APPEND)
                        .used()
                        .tables())
                .contains(Fixtures.DIM);
    }

    @ParameterizedTest
    @CsvSource({"idd, false, Did you mean `id`?", "id, true, Add a watermark"})
    void aDropDuplicatesThatCannotApplyIsRefusedWithItsTableOrView(String column, boolean within, String words) {
        DropDuplicatesDefinition duplicates = new DropDuplicatesDefinition(List.of(column), within);
        TableDefinition table =
                new TableDefinition("t", "http", Options.NONE, Fixtures.RAW.schema(), false, null, duplicates, null);
        ViewDefinition view = new ViewDefinition("w", "SELECT * FROM raw", null, duplicates);

        assertThatThrownBy(() -> SqlCompiler.checkTable(table)).hasMessageContaining(words);
        assertThatThrownBy(() -> SqlCompiler.checkView(view, Fixtures.relations()))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT k, b.seen AS t FROM e JOIN raw WATERMARK seen DELAY OF INTERVAL 5 MINUTES b USING (k) | 5
            SELECT k, ts FROM e UNION ALL SELECT k, ts FROM raw WATERMARK ts DELAY OF INTERVAL 5 MINUTES | 1
            SELECT k, window(ts, '1 hour') AS w FROM e                                                   | 1
            """)
    void aViewKeepsKeysForTheDelayOfItsOwnEventTime(String sql, int minutes) {
        ViewDefinition view = new ViewDefinition("w", sql, null, new DropDuplicatesDefinition(List.of("k"), true));

        assertThat(Fixtures.compile("SELECT k FROM w", OutputMode.APPEND, view)
                        .plan()
                        .find(Deduplicate.class))
                .extracting(Deduplicate::within)
                .containsExactly(Duration.ofMinutes(minutes));
    }
}
