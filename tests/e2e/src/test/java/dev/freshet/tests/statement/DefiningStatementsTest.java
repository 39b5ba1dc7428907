package dev.freshet.tests.statement;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.catalog.Client;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class DefiningStatementsTest {
    private TestCatalog catalog;
    private Session sql;

    @BeforeEach
    void enter(TestCatalog given) {
        catalog = given;
        sql = new Session(given.api());
    }

    @Test
    void showCreateTableGivesAStatementThatMakesTheSameTable() {
        sql.run("""
                CREATE TABLE default.t (day DATE, `a b` STRUCT<X: ARRAY<INT>> NOT NULL COMMENT 'it\\'s', ts TIMESTAMP,
                  WATERMARK ts DELAY OF INTERVAL 10 MINUTES)
                USING json LOCATION 'in' OPTIONS (maxFilesPerTrigger = 3) PARTITIONED BY (day) COMMENT 'c'
                DROP DUPLICATES (day) WITHIN WATERMARK STATIC REFRESH EVERY INTERVAL '5 minutes';""");
        JsonNode before = catalog.api().get("/tables/t").ok().json();
        assertThat(before.at("/watermark/delay").asText()).isEqualTo("10 minutes");
        assertThat(before.get("static").asBoolean()).isTrue();
        assertThat(sql.rows("DESCRIBE t"))
                .startsWith(
                        "a b,struct<X:array<int>>,it's",
                        "ts,timestamp,null",
                        "day,date,null",
                        "# Partition Information,,");

        sql.run("DROP TABLE t", sql.rows("SHOW CREATE TABLE t").get(0));

        assertThat(catalog.api().get("/tables/t").ok().json()).isEqualTo(before);
    }

    @Test
    void showAndDescribeTellWhatTheCatalogHolds() {
        sql.run(
                "CREATE TABLE sales (id INT) USING http",
                "CREATE VIEW v (n) AS SELECT id + 1 FROM sales",
                "CREATE FUNCTION twice(x INT) RETURN x * 2");

        assertThat(sql.rows("SHOW TABLES")).containsExactly("default,sales,false", "default,v,false");
        assertThat(sql.rows("SHOW TABLES IN default LIKE 'x|S*s'")).containsExactly("default,sales,false");
        assertThat(sql.rows("SHOW VIEWS")).containsExactly("default,v,false");
        assertThat(sql.rows("SHOW COLUMNS IN v")).containsExactly("n");
        assertThat(sql.rows("SHOW USER FUNCTIONS")).containsExactly("twice");
        assertThat(sql.rows("SHOW FUNCTIONS LIKE 'tw*|upper'")).containsExactly("twice", "upper");
        assertThat(sql.rows("DESCRIBE SELECT n, 'a' AS s FROM v")).containsExactly("n,int,null", "s,string,null");
        assertThat(sql.rows("DESC TABLE EXTENDED sales")).contains("Provider,http,");
        assertThat(sql.rows("DESCRIBE sales id")).contains("data_type,int");
        assertThat(sql.rows("DESCRIBE FUNCTION twice")).contains("Returns:  INT");
        assertThat(sql.rows("DESCRIBE FUNCTION upper")).contains("Function: upper");
        assertThat(sql.rows("EXPLAIN WITH w AS (TABLE v) SELECT * FROM w").get(0))
                .contains("Physical Plan", "sales");
        assertThat(sql.rows("EXPLAIN EXTENDED INSERT INTO sales VALUES (1)").get(0))
                .contains("Analyzed Logical Plan", "Insert sales");
        assertThat(sql.rows("SELECT * FROM sales")).isEmpty();
    }

    @Test
    void errorsHaveSparksClassesAndTheirPlaceInTheStatement() {
        sql.run(
                "CREATE TABLE t (a INT) USING csv",
                "CREATE VIEW v AS SELECT a FROM t",
                "DROP TABLE IF EXISTS gone",
                "CREATE VIEW IF NOT EXISTS v AS SELECT nope");

        sql.refusal("TABLE_OR_VIEW_ALREADY_EXISTS", "CREATE TABLE T (a INT) USING csv");
        sql.refusal("TABLE_OR_VIEW_NOT_FOUND", "DROP VIEW gone");
        sql.refusal("WRONG_COMMAND_FOR_OBJECT_TYPE", "DROP TABLE v");
        sql.refusal("ROUTINE_NOT_FOUND", "DROP FUNCTION gone");
        sql.refusal("SCHEMA_NOT_FOUND", "DROP TABLE other.t");
        sql.refusal("HAS_DEPENDANTS", "DROP TABLE t");
        sql.refusal("BREAKS_DEPENDANT", "CREATE OR REPLACE TABLE t (b INT)");
        sql.refusal("DUPLICATE_CLAUSES", "CREATE TABLE u (a INT) USING csv USING json");
        sql.refusal("COLUMN_NOT_DEFINED_IN_TABLE", "CREATE TABLE u (a INT) PARTITIONED BY (b)");
        sql.refusal("UNSUPPORTED_FEATURE", "CREATE TEMP VIEW u AS SELECT 1");
        assertThat(sql.refusal("PARSE_SYNTAX_ERROR", "CREATE TABEL u")
                        .get("detail")
                        .asText())
                .contains("TABLE");
        assertThat(sql.refusal("UNSUPPORTED_DATATYPE", "CREATE TABLE u (a INTT)")
                        .get("column")
                        .asInt())
                .isEqualTo(19);
        assertThat(sql.refusal("UNRESOLVED_COLUMN.WITH_SUGGESTION", "CREATE VIEW u AS SELECT b FROM t")
                        .get("column")
                        .asInt())
                .isEqualTo(25);

        sql.run("DROP TABLE t CASCADE");
        assertThat(sql.rows("SHOW TABLES")).isEmpty();
        assertThat(catalog.api().get("/files/tables").ok().json().get("items")).hasSize(0);
    }

    @Test
    void aFunctionServesOneOffQueriesViewsAndStreams() {
        sql.run(
                "CREATE FUNCTION scale(x DOUBLE, factor INT DEFAULT 10) RETURNS BIGINT COMMENT 'c' RETURN x * scale.factor",
                "CREATE FUNCTION label(n BIGINT) RETURNS STRING RETURN concat('#', scale(n))",
                "CREATE TABLE t (n INT) USING http",
                "CREATE VIEW v AS SELECT label(n) AS s FROM t",
                "INSERT INTO t VALUES (4), (4)");
        assertThat(sql.rows("SELECT scale(1.5), scale(sum(n), 2), label(n) FROM t GROUP BY label(n)"))
                .containsExactly("15,16,#40");
        sql.run("CREATE FUNCTION shift(a ARRAY<INT>, n INT) RETURN transform(a, x -> x + n)");
        assertThat(sql.rows("SELECT scale(factor => 3, x => 2), transform(array(1), x -> shift(array(5), x))"))
                .containsExactly("6,[[6]]");

        catalog.api()
                .post("/queries", Map.of("name", "q", "sql", "SELECT s FROM v"))
                .ok();
        catalog.api().post("/queries/q/start").ok();
        catalog.api().post("/queries/q/flush").ok();
        assertThat(sql.rows("SELECT * FROM q")).containsExactly("#40", "#40");
        assertThat(sql.refusal("HAS_DEPENDANTS", "DROP FUNCTION scale")
                        .get("detail")
                        .asText())
                .contains("function `label`", "view `v`", "query `q`", "CASCADE");

        catalog.api()
                .put(
                        "/functions/label",
                        Map.of("parameters", List.of(Map.of("name", "n", "type", "int")), "body", "-n"))
                .ok();
        assertThat(catalog.api()
                        .get("/functions/label")
                        .ok()
                        .json()
                        .get("returns")
                        .asText())
                .isEqualTo("int");
        assertThat(sql.rows("SELECT DISTINCT s FROM v")).containsExactly("-4");
        catalog.api().delete("/functions/scale").ok();
    }

    @Test
    void aFunctionThatCannotBeInlinedIsRefused() {
        sql.run("CREATE FUNCTION f(x DOUBLE) RETURN x * x", "CREATE FUNCTION g(x DOUBLE) RETURN f(x)");

        sql.refusal(
                "USER_DEFINED_FUNCTIONS.CYCLIC_FUNCTION_REFERENCE",
                "CREATE OR REPLACE FUNCTION f(x DOUBLE) RETURN g(x)");
        sql.refusal("ROUTINE_ALREADY_EXISTS", "CREATE FUNCTION upper(x INT) RETURN x");
        sql.refusal("ROUTINE_ALREADY_EXISTS", "CREATE FUNCTION F() RETURN 1");
        sql.refusal("UNRESOLVED_COLUMN.WITH_SUGGESTION", "CREATE FUNCTION h(x INT) RETURN y");
        sql.refusal("PARSE_SYNTAX_ERROR", "CREATE FUNCTION h(x INT) RETURN 1), (2");
        sql.refusal("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", "SELECT f()");
        sql.refusal("INVALID_NON_DETERMINISTIC_EXPRESSIONS", "SELECT f(rand())");
        sql.refusal("LIMIT_EXCEEDED", "SELECT " + "f(".repeat(40) + "1" + ")".repeat(40));
    }

    @Test
    void aViewerOnlyLooksAndAnEditorNamesNoOutsidePlace() {
        sql.run("CREATE TABLE t AS SELECT 1 AS a");
        Session viewer = member("viewer");
        Session editor = member("editor");

        viewer.run("SHOW TABLES", "DESCRIBE t", "EXPLAIN TABLE t", "SHOW CREATE TABLE t");
        Stream.of(
                        "CREATE TABLE u (a INT)",
                        "CREATE TABLE IF NOT EXISTS t AS SELECT 1",
                        "CREATE VIEW v AS SELECT 1",
                        "CREATE FUNCTION f() RETURN 1",
                        "DROP TABLE t",
                        "INSERT INTO t VALUES (2)",
                        "WITH w AS (SELECT 2) INSERT OVERWRITE t TABLE w",
                        "CACHE TABLE t",
                        "UNCACHE TABLE t",
                        "REFRESH TABLE t")
                .forEach(statement -> viewer.refusal("FORBIDDEN", statement));
        String outside = SharedServer.installation().data().resolve("outside").toString();
        editor.refusal("FORBIDDEN", "CREATE TABLE u USING json LOCATION '" + outside + "' AS SELECT 1 AS a");
        editor.refusal("INVALID_PATH", "CREATE TABLE u USING json LOCATION '../outside' AS SELECT 1 AS a");
        sql.run("CREATE TABLE u (a INT) USING json LOCATION '" + outside + "'");
        editor.refusal("FORBIDDEN", "INSERT OVERWRITE u VALUES (1)");
        editor.run("INSERT INTO t VALUES (3)");
        assertThat(viewer.rows("SELECT * FROM t ORDER BY a")).containsExactly("1", "3");
    }

    @Test
    void aCacheHoldsItsRowsUntilItIsRefreshedOrDropped() {
        sql.run(
                "CREATE TABLE t (n INT) USING http",
                "INSERT INTO t VALUES (1)",
                "CACHE TABLE total AS SELECT sum(n) AS n FROM t");
        catalog.api().push("t", "{\"n\": 2}").ok();
        assertThat(sql.rows("TABLE total")).containsExactly("1");

        sql.run("REFRESH TABLE t");
        catalog.api().push("t", "{\"n\": 4}").ok();
        assertThat(sql.rows("TABLE total")).containsExactly("3");

        sql.run("UNCACHE TABLE total");
        assertThat(sql.rows("TABLE total")).containsExactly("7");

        sql.run("CACHE TABLE t", "CACHE TABLE total", "INSERT INTO t SELECT max(n) * 2 FROM t");
        assertThat(sql.rows("TABLE total")).containsExactly("15");
    }

    @Test
    void refreshInfersASchemaAgain() {
        sql.run(
                "CREATE TABLE w LOCATION 'p' AS SELECT 1 AS a",
                "CREATE TABLE r USING parquet LOCATION 'p'",
                "CREATE OR REPLACE TABLE w LOCATION 'p' AS SELECT 2 AS b");
        assertThat(sql.rows("SHOW COLUMNS IN r")).containsExactly("a");

        sql.run("REFRESH TABLE r");

        assertThat(sql.rows("SELECT b FROM r")).containsExactly("2");
    }

    private Session member(String role) {
        return new Session(
                catalog.api().withToken(Client.newMember(catalog, role).token()));
    }
}
