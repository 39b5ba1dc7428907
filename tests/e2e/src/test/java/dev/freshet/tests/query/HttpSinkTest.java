package dev.freshet.tests.query;

import static dev.freshet.tests.catalog.Client.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;

import dev.freshet.tests.catalog.Client;
import dev.freshet.tests.catalog.Database;
import dev.freshet.tests.support.RestClient;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import io.restassured.response.ValidatableResponse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class HttpSinkTest {
    private static final String TO_MID = "'sink': {'format': 'http', 'options': {'table': 'MID'}}";

    private TestCatalog catalog;
    private Client client;

    @BeforeEach
    void enter(TestCatalog given) {
        catalog = given;
        client = Client.admin(given);
    }

    @Test
    void aBatchOfManyPiecesReachesItsReaderWholeAndInOrder() {
        table("mid", "n BIGINT, pad STRING");
        start("reader", "'sql': 'SELECT n FROM mid WHERE n % 1000 = 0'");
        TestQuery writer = TestQuery.started(
                catalog,
                "'sql': 'SELECT n, repeat(k, 500) AS pad FROM t LATERAL VIEW explode(sequence(1, v)) AS n', " + TO_MID);

        writer.push("{'k': 'x', 'v': 20000}");
        flush("q", "reader");

        client.get("/queries/reader/progress").body("items.numInputRows", contains(20_000));
        client.get("/queries/reader/output")
                .body(
                        "batches[0].rows.n",
                        is(IntStream.rangeClosed(1, 20)
                                .map(n -> n * 1000)
                                .boxed()
                                .toList()));
    }

    @Test
    void everyValueArrivesAsItWasWritten() {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("-9223372036854775808L", "BIGINT");
        values.put(
                "array(0.1D + 0.2D, -0.0D, double('NaN'), double('-Infinity'), 4.9E-324D, 1.7976931348623157E308D)",
                "ARRAY<DOUBLE>");
        values.put("array(0.1F, 3.4028235E38F, 1.4E-45F)", "ARRAY<FLOAT>");
        values.put("-12345678901234567890.123456789012345678BD", "DECIMAL(38,18)");
        values.put("0.000000001BD", "DECIMAL(9,9)");
        values.put("array('', ' a ', 'null', 'NaN', NULL, concat('é😀', chr(10), chr(0), chr(34)))", "ARRAY<STRING>");
        values.put("array(X'00FF80', X'')", "ARRAY<BINARY>");
        values.put("array(DATE'0001-01-01', DATE'1582-10-10', DATE'+10000-01-01', DATE'-0044-03-15')", "ARRAY<DATE>");
        values.put(
                "array(timestamp_micros(-1), timestamp_micros(253402300800000001), TIMESTAMP'1800-01-01 00:00:00')",
                "ARRAY<TIMESTAMP>");
        values.put("TIMESTAMP_NTZ'2026-03-29 02:30:00.000001'", "TIMESTAMP_NTZ");
        values.put("INTERVAL '-1 02:03:04.000005' DAY TO SECOND", "INTERVAL DAY TO SECOND");
        values.put("INTERVAL '1-2' YEAR TO MONTH", "INTERVAL YEAR TO MONTH");
        values.put(
                "map(DATE'2026-01-02', named_struct('a', true, 'b', map('', 1)))",
                "MAP<DATE,STRUCT<a:BOOLEAN,b:MAP<STRING,INT>>>");
        List<String> selected = new ArrayList<>();
        List<String> declared = new ArrayList<>();
        values.forEach((value, type) -> {
            selected.add(value + " AS c" + selected.size());
            declared.add("C" + declared.size() + " " + type);
        });
        Map<String, String> conf = Map.of("spark.sql.session.timeZone", "Europe/Berlin");
        table("mid", String.join(", ", declared));
        table("t", "k STRING");
        RestClient api = catalog.api();
        api.post(
                        "/queries",
                        Map.of(
                                "name",
                                "q",
                                "sql",
                                "SELECT " + String.join(", ", selected) + " FROM t",
                                "conf",
                                conf,
                                "sink",
                                Map.of("format", "http", "options", Map.of("table", "mid"))))
                .ok();
        api.post("/queries", Map.of("name", "reader", "sql", "SELECT * FROM mid", "conf", conf))
                .ok();
        api.push("t", "{}").ok();
        api.post("/queries/q/start").ok();
        api.post("/queries/reader/start").ok();
        flush("q", "reader");

        client.get("/queries/reader/rejects").body("items", empty());
        assertThat(api.get("/queries/reader/output").body().replace("\"C", "\"c"))
                .isEqualTo(api.get("/queries/q/output").body())
                .contains("\"c12\"");
    }

    @Test
    void aRunWhoseEpochIsPassedAppendsNothing() {
        table("mid", "k STRING");
        start("reader", "'sql': 'SELECT k FROM mid'");
        TestQuery writer = TestQuery.started(catalog, TestQuery.COPY + ", " + TO_MID);
        writer.commit("a");

        Database.select(
                "UPDATE row_log_writers SET epoch = epoch + 1 WHERE query_id = ?::uuid RETURNING epoch",
                writer.read("").getString("id"));
        writer.commit("b");
        flush("reader");

        writer.get("/runs").body("items[0].exception.code", is("FENCED"), "items", hasSize(2));
        client.get("/queries/reader/output").body("batches.rows.flatten().k", contains("a", "b"));
    }

    @Test
    void columnsAreCheckedAgainstTheTable() {
        table("t", "k STRING, v INT");
        table("mid", "key STRING, v BIGINT, ratio DOUBLE");

        define("SELECT k AS kye FROM t", "mid").spec(problem(422, "INVALID_TARGET_TABLE", "no column `kye`", "`key`"));
        define("SELECT k AS v FROM t", "mid").spec(problem(422, "INVALID_TARGET_TABLE", "bigint", "CAST"));
        define("SELECT float(v) AS ratio FROM t", "mid").spec(problem(422, "INVALID_TARGET_TABLE", "CAST"));
        define("SELECT v, v FROM t", "mid").spec(problem(422, "COLUMN_ALREADY_EXISTS"));
        define("SELECT v FROM t", "mdi").spec(problem(422, "INVALID_TARGET_TABLE", "`mid`"));
        define("SELECT v, k AS KEY FROM t", "mid").statusCode(201).body("warnings", contains(containsString("ratio")));

        client.put("/tables/mid", "{'format': 'http', 'schema': 'v BIGINT'}").spec(problem(409, "BREAKS_DEPENDANT"));
        client.delete("/tables/mid").spec(problem(409, "HAS_DEPENDANTS", "to_mid"));
    }

    @Test
    void aQueryThatWouldFeedItselfIsRefused() {
        Stream.of("a", "b", "c", "d").forEach(name -> table(name, "k STRING"));
        client.post("/views", "{'name': 'recent', 'sql': 'SELECT k FROM a'}").statusCode(201);

        define("SELECT k FROM recent", "a").spec(problem(422, "QUERY_FEEDS_ITSELF"));
        define("SELECT k FROM recent", "b").statusCode(201);
        define("SELECT k FROM b", "c").statusCode(201);
        define("SELECT k FROM c", "a").spec(problem(422, "QUERY_FEEDS_ITSELF", "to_b", "to_c"));
        define("SELECT k FROM a UNION ALL SELECT k FROM c", "d").statusCode(201);
        client.put("/views/recent", "{'sql': 'SELECT k FROM d'}")
                .spec(problem(409, "BREAKS_DEPENDANT", "would read the rows"));
    }

    private ValidatableResponse define(String sql, String table) {
        return client.post(
                "/queries",
                "{'name': 'to_%s', 'sql': '%s', 'sink': {'format': 'http', 'options': {'table': '%s'}}}"
                        .formatted(table, sql, table));
    }

    private void table(String name, String schema) {
        client.post("/tables", "{'name': '" + name + "', 'format': 'http', 'schema': '" + schema + "'}")
                .statusCode(201);
    }

    private void start(String name, String fields) {
        client.post("/queries", "{'name': '" + name + "', " + fields + "}").statusCode(201);
        catalog.api().post("/queries/" + name + "/start").ok();
    }

    private void flush(String... queries) {
        Stream.of(queries)
                .forEach(query -> catalog.api()
                        .post("/queries/" + query + "/flush?timeout=60s")
                        .ok());
    }
}
