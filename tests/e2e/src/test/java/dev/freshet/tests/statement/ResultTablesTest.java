package dev.freshet.tests.statement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.tests.support.FreshetServer;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedServer.class)
class ResultTablesTest {
    private static final String SUMS = "SELECT k, sum(v) AS s FROM t GROUP BY k";
    private static final String HOURLY =
            "SELECT hour(window.start) AS h, sum(v) AS s FROM t GROUP BY window(ts, '1 hour')";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            append   | SELECT k, v FROM t
            update   | SELECT k, v FROM t
            complete | SELECT k, sum(v) FROM t GROUP BY k HAVING sum(v) < 4
            update   | SELECT k, sum(v) FROM t GROUP BY k HAVING sum(v) < 4
            update   | SELECT count(*) FROM t GROUP BY k
            update   | SELECT count(*), count(*) FROM t
            update   | SELECT k, sum(v) FROM t GROUP BY ROLLUP (k)
            update   | SELECT k, explode(sequence(sum(v), 4)) FROM t GROUP BY k
            update   | SELECT sum(v) FROM t GROUP BY k UNION ALL SELECT v FROM t
            update   | SELECT k, v FROM t QUALIFY row_number() OVER (PARTITION BY upper(k) ORDER BY v DESC) <= 2
            """)
    void theTableIsWhatTheSameQueryGivesOnceWhetherItRunsOrNot(String mode, String query, TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        sql.start("q", mode, query, Map.of());
        assertThat(sql.rows("SELECT * FROM q")).isEmpty();

        for (String[] rows : List.of(new String[] {"a 1", "b 2", "c 2"}, new String[] {"a 3", "a 2", "d 1"})) {
            sql.control("q", "start");
            sql.push(rows);
            sql.control("q", "flush");
            List<String> expected = sql.rows(query);

            assertThat(sql.rows("SELECT * FROM q")).containsExactlyInAnyOrderElementsOf(expected);
            sql.control("q", "stop");
            assertThat(sql.rows("SELECT * FROM q")).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            append   | SELECT k, v FROM t                            | a 4,c 3
            update   | SELECT k, sum(v) FROM t GROUP BY k            | a 5,c 3
            complete | SELECT k, sum(v) FROM t GROUP BY k ORDER BY k | a 5,b 2
            """)
    void maxRowsBoundsTheTable(String mode, String query, String kept, TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        sql.start("q", mode, query, Map.of("sink", Map.of("format", "memory", "options", Map.of("maxRows", 2))));
        for (String row : List.of("a 1", "b 2", "a 4", "c 3")) {
            sql.push(row);
            sql.control("q", "flush");
        }

        assertThat(sql.rows("SELECT * FROM q")).containsExactly(kept.split(",", -1));
        sql.control("q", "stop");
        assertThat(sql.rows("SELECT * FROM q")).containsExactly(kept.split(",", -1));
    }

    @Test
    void aFinishedQueryJoinsARunningOneAndATable(TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        sql.push("a 1", "b 2", "a 3");
        sql.start(
                "once",
                "append",
                "SELECT named_struct('v', v, 'the key', k) AS r FROM t",
                Map.of("trigger", Map.of("type", "availableNow")));
        sql.control("once", "await");
        sql.start("sums", "complete", SUMS, Map.of());
        sql.control("sums", "flush");

        assertThat(
                        sql.rows(
                                "SELECT s, count(*) FROM Once JOIN sums ON r.`the key` = sums.k JOIN t USING (k) GROUP BY s ORDER BY s"))
                .containsExactly("2 1", "4 4");
    }

    @Test
    void theContinuousTriggerKeepsItsRowsThroughAStop(TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        sql.start(
                "q",
                "append",
                "SELECT k FROM t",
                Map.of("trigger", Map.of("type", "continuous", "interval", "1 hour")));
        for (String row : List.of("a 1", "b 2")) {
            sql.control("q", "start");
            sql.push(row);
            sql.control("q", "flush");
            sql.control("q", "stop");
        }

        assertThat(sql.rows("SELECT * FROM q")).containsExactly("a", "b");
    }

    @Test
    void aQueryWithAnotherSinkIsNoTableAndLeavesNoStaleRows(TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        Consumer<String> runInto = format -> {
            sql.start("q", "update", SUMS, Map.of("sink", Map.of("format", format)));
            sql.control("q", "flush");
            sql.control("q", "stop");
        };
        sql.push("a 1");
        runInto.accept("memory");
        sql.push("a 2");
        runInto.accept("noop");

        assertThat(sql.run("SELECT * FROM q").expect(422).body()).contains("TABLE_OR_VIEW_NOT_FOUND");

        sql.push("b 4");
        runInto.accept("memory");

        assertThat(sql.rows("SELECT * FROM q")).containsExactly("b 4");
    }

    @Test
    void windowsThatTheWatermarkEvictedOutliveTheRunner() {
        try (FreshetServer server = FreshetServer.start()) {
            Sql sql = Sql.withTable(server.api().under("/catalogs/default"));
            sql.start("q", "update", HOURLY, Map.of());
            for (String row : List.of("a 1 10", "a 2 10", "a 4 12")) {
                sql.push(row);
                sql.control("q", "flush");
            }
            assertThat(sql.api()
                            .get("/queries/q")
                            .json()
                            .at("/lastProgress/stateOperators/0/numRowsTotal")
                            .asInt())
                    .isEqualTo(1);

            server.killRunner();
            sql.push("a 8 12");
            sql.control("q", "flush");

            assertThat(sql.rows("SELECT * FROM q")).containsExactly("10 3", "12 12");
        }
    }
}
