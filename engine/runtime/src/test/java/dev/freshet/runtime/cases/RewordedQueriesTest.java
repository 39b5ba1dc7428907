package dev.freshet.runtime.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.runtime.harness.FileTables;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries that Spark cannot answer, each held to another wording of it that Spark can. */
class RewordedQueriesTest {
    private static final String TABLES = """
        WITH t AS (VALUES (1, 'a', 10), (2, 'a', 10), (3, 'b', NULL), (4, NULL, 2), (5, 'c', 5) v(id, k, v)),
        u AS (VALUES ('a', 1), ('a', 10), ('b', 2), ('b', 2), ('b', NULL), (NULL, 5) v(k, n))
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT id, (SELECT max(n) + v FROM u) FROM t | SELECT id, (SELECT max(n) FROM u) + v FROM t
            SELECT id, (SELECT count(x.n) FROM u LEFT JOIN (SELECT * FROM u WHERE n = id) x USING (k)) FROM t | SELECT id, count(x.n) FROM t CROSS JOIN u LEFT JOIN u x ON x.k = u.k AND x.n = id GROUP BY id
            SELECT id, (SELECT count(*) FROM (SELECT * FROM u WHERE n = id) x RIGHT JOIN u USING (k)) FROM t | SELECT id, count(*) FROM t CROSS JOIN u LEFT JOIN u x ON x.k = u.k AND x.n = id GROUP BY id
            SELECT id, c FROM t, LATERAL (SELECT count(*) c FROM (SELECT k FROM u WHERE n = id) FULL JOIN (SELECT k FROM u WHERE n >= v) USING (k)) | VALUES (1, 1L), (2, 3L), (3, 0L), (4, 4L), (5, 3L)
            SELECT k, sum(v), (SELECT count(*) FROM u WHERE u.k > t.k) FROM t GROUP BY k | SELECT *, (SELECT count(*) FROM u WHERE u.k > g.k) FROM (SELECT k, sum(v) FROM t GROUP BY k) g
            SELECT id, n FROM t JOIN u ON n = (SELECT max(n) FROM u WHERE n < v) | SELECT id, n FROM t, u WHERE n = (SELECT max(n) FROM u WHERE n < v)
            SELECT id, n FROM t LEFT JOIN u ON n = (SELECT max(n) FROM u WHERE n < v) | SELECT id, n FROM (SELECT id, (SELECT max(n) FROM u WHERE n < v) m FROM t) LEFT JOIN u ON n = m
            SELECT id FROM t ORDER BY (SELECT count(*) FROM u WHERE n < v), id LIMIT 2 | VALUES (3), (4)
            SELECT id, (SELECT count(*) FROM (SELECT k FROM u WHERE u.k = t.k GROUP BY ROLLUP(k))) FROM t | SELECT id, IF(k IN ('a', 'b'), 2L, 0L) FROM t
            SELECT id FROM (SELECT id, (SELECT count(*) FROM u WHERE n < v) c FROM t) WHERE (SELECT count(*) FROM u WHERE n > c) > 2 | VALUES (3), (4)
            SELECT id FROM t WHERE v <> 10 AND 1 < (SELECT count(*) FROM u WHERE n > 9 / (10 - v)) | VALUES (4), (5)
            SELECT v + 1 AS w, (SELECT count(*) FROM u WHERE n < w) FROM t | SELECT v + 1, (SELECT count(*) FROM u WHERE n < v + 1) FROM t
            SELECT id FROM t WHERE v IN ((SELECT n FROM u)) OR id IN (VALUES (3)) | SELECT id FROM t WHERE v IN (SELECT n FROM u) OR id = 3
            SELECT k, k FROM t EXCEPT ALL SELECT k, 'a' FROM u | SELECT k, k AS again FROM t EXCEPT ALL SELECT k, 'a' FROM u
            SELECT id FROM range(9000000000000000000) LIMIT 2 | VALUES (0L), (1L)
            SELECT id FROM (SELECT * FROM t SORT BY id DESC) LIMIT 2 | VALUES (5), (4)
            """)
    void giveTheSameRows(String sql, String reworded) {
        FileTables tables = new FileTables(folder);

        assertThat(tables.query(TABLES + sql)).containsExactlyInAnyOrderElementsOf(tables.query(TABLES + reworded));
    }
}
