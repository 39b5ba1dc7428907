package dev.freshet.tests.statement;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.catalog.Client;
import dev.freshet.tests.support.Installation;
import dev.freshet.tests.support.KafkaBroker;
import dev.freshet.tests.support.Response;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class OneOffQueriesTest {
    @Test
    void aViewerJoinsFilesPushedRowsAndViews(TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        sql.push("a 1", "b 2", "a 3");
        sql.api()
                .send("PUT", "/files/names/0.csv", "text/csv", "a,Ada\nb,Bo\n".getBytes(StandardCharsets.UTF_8))
                .ok();
        sql.api()
                .post(
                        "/tables",
                        Map.of(
                                "name",
                                "names",
                                "format",
                                "csv",
                                "schema",
                                "k STRING, name STRING",
                                "options",
                                Map.of("path", "names")))
                .ok();
        sql.api()
                .post("/views", Map.of("name", "sums", "sql", "SELECT k, sum(v) AS s FROM t GROUP BY k"))
                .ok();
        Sql viewer =
                new Sql(sql.api().withToken(Client.newMember(catalog, "viewer").token()));

        assertThat(viewer.rows("SELECT name, s FROM sums JOIN names USING (k) ORDER BY s"))
                .containsExactly("Bo 2", "Ada 4");
        new Sql(sql.api().withToken(Client.newUser().token())).run("SELECT 1").expect(404);
    }

    @Test
    void aKafkaTableGivesItsRangeOfOffsets(TestCatalog catalog) {
        KafkaBroker broker = KafkaBroker.shared();
        String topic = broker.createTopic(1);
        broker.send(topic, "a", "b", "c", "d");
        Map<String, String> options = Map.of(
                "kafka.bootstrap.servers",
                broker.bootstrapServers(),
                "subscribe",
                topic,
                "startingOffsets",
                "{\"" + topic + "\": {\"0\": 1}}",
                "endingOffsets",
                "{\"" + topic + "\": {\"0\": 3}}");
        catalog.api()
                .post("/tables", Map.of("name", "bus", "format", "kafka", "options", options))
                .ok();

        assertThat(new Sql(catalog.api()).rows("SELECT string(value) FROM bus")).containsExactly("b", "c");
    }

    @Test
    void aJdbcTableIsReadThroughItsConnection(Installation server, TestCatalog catalog) {
        catalog.api()
                .post(
                        "/connections",
                        Map.of(
                                "name",
                                "db",
                                "type",
                                "jdbc",
                                "options",
                                Map.of("url", server.postgresUrl("postgres")),
                                "secrets",
                                Map.of("user", "freshet", "password", server.postgresPassword())))
                .ok();
        catalog.api()
                .post(
                        "/tables",
                        Map.of(
                                "name",
                                "numbers",
                                "format",
                                "jdbc",
                                "connection",
                                "db",
                                "static",
                                true,
                                "options",
                                Map.of("query", "SELECT n FROM generate_series(1, 4) AS n")))
                .ok();

        assertThat(new Sql(catalog.api()).rows("SELECT sum(n) FROM numbers WHERE n > 1"))
                .containsExactly("9");
    }

    @Test
    void theAnswerHasTypesDistinctNamesAndTheSessionsZone(TestCatalog catalog) {
        Response answer = catalog.api()
                .post(
                        "/sql",
                        Map.of(
                                "sql",
                                "SELECT 1 AS a, NULL AS a, timestamp_seconds(0) AS ts",
                                "conf",
                                Map.of("spark.sql.session.timeZone", "Asia/Tokyo")));

        assertThat(answer.ok().body()).isEqualTo("""
                {"columns":[{"name":"a","type":"int"},{"name":"a_1","type":"void"},{"name":"ts","type":"timestamp"}],\
                "rows":[{"a":1,"a_1":null,"ts":"1970-01-01T09:00:00.000+09:00"}],"truncated":false}""");
    }

    @Test
    void argumentsStayValuesAndKeepTheirDigits(TestCatalog catalog) {
        Response named = catalog.api().post("/sql", """
                {"sql": "SELECT :text AS t, :price AS p", "args": {"text": "'; --", "price": 1.50}}""");
        Response positional = catalog.api().post("/sql", Map.of("sql", "SELECT ? - ? AS d", "args", List.of(5, 3)));

        assertThat(named.ok().body()).contains("decimal(3,2)", "{\"t\":\"'; --\",\"p\":1.50}");
        assertThat(positional.ok().json().at("/rows/0/d").asInt()).isEqualTo(2);
        assertThat(new Sql(catalog.api()).run("SELECT :missing").expect(422).body())
                .contains("UNBOUND_SQL_PARAMETER");
    }

    @Test
    void anErrorHasItsClassAndPlace(TestCatalog catalog) {
        Sql sql = Sql.withTable(catalog.api());
        sql.push("a 0");

        JsonNode problem = sql.run("SELECT v,\n  kk FROM t").expect(422).json();

        assertThat(problem.path("code").asText()).startsWith("UNRESOLVED_COLUMN");
        assertThat(List.of(problem.path("line").asInt(), problem.path("column").asInt()))
                .containsExactly(2, 3);
        assertThat(sql.run("SELECT 1 / v FROM t")
                        .expect(422)
                        .json()
                        .path("code")
                        .asText())
                .isEqualTo("DIVIDE_BY_ZERO");
    }

    @Test
    void acceptChoosesTheFormat(TestCatalog catalog) {
        Function<String, Response> as =
                type -> new Sql(catalog.api().withHeader("Accept", type)).run("SELECT '=1' AS f, -1 AS n");

        assertThat(as.apply("text/csv").ok().body()).isEqualTo("f,n\n\"'=1\",-1\n");
        assertThat(as.apply("application/json;q=0.5, application/x-ndjson").ok().body())
                .isEqualTo("{\"f\":\"=1\",\"n\":-1}\n");
        assertThat(as.apply("*/*").ok().headers().firstValue("Content-Type")).contains("application/json");
        as.apply("text/html").expect(406);
    }

    @Test
    void answersOnKeptConnectionsAreEachWhole(TestCatalog catalog) {
        List<Response> answers = IntStream.range(0, 60)
                .parallel()
                .mapToObj(i -> new Sql(catalog.api()).run("SELECT 1").expect(200))
                .toList();

        assertThat(answers).allSatisfy(answer -> {
            assertThat(answer.headers().firstValue("Content-Type")).contains("application/json");
            assertThat(answer.json().path("rows")).hasSize(1);
        });
    }

    @Test
    void everyFunctionIsListedWithADescriptionAndAnExample(Installation server) {
        JsonNode items = server.api().get("/functions").ok().json().path("items");

        assertThat(items)
                .map(item ->
                        item.path("name").asText() + " " + item.path("kind").asText())
                .contains("upper scalar", "ucase scalar", "sum aggregate", "explode generator");
        assertThat(items)
                .noneMatch(item -> item.path("description").asText().isEmpty()
                        || item.path("example").asText().isEmpty());
    }
}
