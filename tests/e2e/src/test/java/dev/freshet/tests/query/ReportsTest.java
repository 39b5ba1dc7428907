package dev.freshet.tests.query;

import static dev.freshet.tests.catalog.Client.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.anEmptyMap;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.nullValue;

import dev.freshet.tests.catalog.Client;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class ReportsTest {
    @Test
    void everyReadShowsTheBatchThatAFlushHasAnsweredFor(TestCatalog catalog) {
        TestQuery query = TestQuery.started(catalog, TestQuery.COUNT);
        Map<String, String> lastBatch = Map.of(
                "", "lastProgress.batchId",
                "/progress", "items[-1].batchId",
                "/events", "items[-1].progress.batchId",
                "/output", "batches[-1].batchId");
        int batch = 0;
        for (Map.Entry<String, String> read : lastBatch.entrySet()) {
            query.commit("a");
            query.get(read.getKey()).body(read.getValue(), is(batch++));
        }
    }

    @Test
    void aBurstOfBatchesLosesNoProgressAndCanBeReadInPages(TestCatalog catalog) {
        TestQuery query = TestQuery.started(catalog, TestQuery.COUNT);
        commitQuickly(catalog, 60);

        assertThat(query.read("/progress").getList("items.batchId", Integer.class))
                .isEqualTo(IntStream.range(0, 60).boxed().toList());
        String next = query.read("/progress?limit=58").getString("next");
        query.get("/progress?cursor=" + next).body("items.batchId", contains(58, 59), "next", nullValue());
    }

    @Test
    void aStoppedQueryStillShowsItsOutputProgressEventsAndPlan(TestCatalog catalog) {
        TestQuery query = TestQuery.started(catalog, TestQuery.COUNT);
        query.commit("a");
        String plan = query.read("/plan").getString("text");
        query.get("/plan").body("operators[0].counters.numOutputRows", is(1));

        query.post("/stop").body("lastProgress.numInputRows", is(1));

        query.get("/output").body("batches.rows.flatten().k", contains("a"));
        query.get("/progress").body("items.stateOperators.flatten().numRowsTotal", contains(1));
        query.get("/events")
                .body("items.findAll { it.type != 'idle' }.type", contains("started", "progress", "terminated"));
        query.get("/plan").body("text", is(plan), "operators[0].counters", anEmptyMap());
    }

    @Test
    void aQueryThatNeverRanHasAPlanAndEmptyLists(TestCatalog catalog) {
        TestQuery query = TestQuery.create(catalog, TestQuery.COUNT);

        query.get("/plan").body("text", containsString("Aggregate"));
        query.get("/output").body("batches", empty());
        Stream.of("/progress", "/events", "/runs", "/rejects")
                .forEach(route -> query.get(route).body("items", empty()));
    }

    @Test
    void outputIsSpelledInTheQuerysZoneWithNullsAndDistinctNames(TestCatalog catalog) {
        TestQuery query = TestQuery.started(
                catalog, "'sql': 'SELECT k, k, v, ts FROM t', 'conf': {'spark.sql.session.timeZone': 'Asia/Tokyo'}");
        query.commit("first");
        query.push("{'k': 'é', 'ts': '2024-01-01T00:00:00.123456Z'}");
        query.post("/flush").statusCode(200);

        assertThat(query.get("/output?after=0").extract().asString())
                .contains("""
                        {"batchId":1,"numRows":1,"truncated":false,\
                        "rows":[{"k":"é","k_1":"é","v":null,"ts":"2024-01-01T09:00:00.123456+09:00"}]}""")
                .doesNotContain("first");
        query.get("/output?after=last").spec(problem(400, "MALFORMED_REQUEST", "`after`"));
    }

    @Test
    void aBatchThatIsNotKeptWholeSaysSo(TestCatalog catalog) {
        TestQuery query = TestQuery.started(
                catalog, TestQuery.COPY + ", 'sink': {'format': 'memory', 'options': {'maxRows': '2'}}");
        query.push("{'k': 'a'}, {'k': 'b'}, {'k': 'c'}");
        query.post("/flush").statusCode(200);

        query.get("/output")
                .body("batches[0].numRows", is(3), "batches[0].truncated", is(true), "batches[0].rows", hasSize(2));
    }

    @Test
    void theNewestRejectsAreListedAsSoonAsTheFlushAnswers(TestCatalog catalog) {
        Client client = Client.admin(catalog);
        client.post("/tables", "{'name': 'logs', 'format': 'json', 'schema': 'k STRING', 'options': {'path': 'in'}}")
                .statusCode(201);
        client.with("text/plain", "{\"k\": \"a\"}\n")
                .put("/files/in/0.json")
                .then()
                .statusCode(lessThan(300));
        TestQuery query = TestQuery.started(catalog, "'sql': 'SELECT k FROM logs'");
        for (int file = 1; file <= 2; file++) {
            String lines = ("not json \0 " + file + "\n").repeat(file == 1 ? 1000 : 3);
            client.with("text/plain", lines)
                    .put("/files/in/" + file + ".json")
                    .then()
                    .statusCode(lessThan(300));
            query.post("/flush").statusCode(200);

            query.get("/rejects")
                    .body("items[-1].reason", is("malformed"), "items[-1].record", is("not json \uFFFD " + file))
                    .body(
                            "items[-1].origin",
                            containsString(file + ".json"),
                            "items.size()",
                            lessThanOrEqualTo(1000),
                            "next",
                            nullValue());
        }
    }

    @Test
    void anIdleQuerySaysSo(TestCatalog catalog) {
        TestQuery query = TestQuery.started(
                catalog, TestQuery.COPY + ", 'conf': {'spark.sql.streaming.noDataProgressEventInterval': '1ms'}");

        // The idle events of a long quiet time displace only each other.
        await().atMost(TestQuery.PATIENCE)
                .until(() -> query.read("/events").getInt("items.count { it.type == 'idle' }") == 100);
        query.post("/stop").statusCode(200);
        query.get("/events").body("items", hasSize(102), "items[0].type", is("started"));
    }

    @Test
    void aViewerReadsButDoesNotOperateAndAnOutsiderSeesNothing(TestCatalog catalog) {
        TestQuery.started(catalog, TestQuery.COPY);
        TestQuery viewer = new TestQuery(Client.newMember(catalog, "viewer"));
        TestQuery outsider = new TestQuery(Client.newUser().in(catalog));

        for (String route : List.of("/output", "/progress", "/events", "/plan", "/runs", "/rejects")) {
            viewer.get(route).statusCode(200);
            outsider.get(route).statusCode(404);
        }
        for (String route : List.of("/start", "/stop", "/flush")) {
            viewer.post(route).statusCode(403);
            outsider.post(route).statusCode(404);
        }
        outsider.post("/await").statusCode(404);
        for (String route : List.of("/events", "/queries/q/events", "/queries/q/output")) {
            outsider.catalog()
                    .request()
                    .accept("text/event-stream")
                    .get(route)
                    .then()
                    .spec(problem(404, "NOT_FOUND"));
        }
    }

    @Test
    void onlyAnAdministratorSeesTheRunnersAndTheirQueries(TestCatalog catalog) {
        TestQuery query = TestQuery.started(catalog, TestQuery.COPY);

        Client.admin()
                .get("/runners")
                .rootPath("items.find { it.name == 'local' }")
                .body(
                        "state",
                        is("live"),
                        "queries.findAll { it.catalog == '" + catalog.name() + "' }.runId",
                        contains(query.read("").getString("runId")));
        Client.newUser().get("/runners").spec(problem(403, "FORBIDDEN"));
    }

    private static void commitQuickly(TestCatalog catalog, int batches) {
        for (int i = 0; i < batches; i++) {
            catalog.api().push("t", "{\"k\": \"a\"}").ok();
            catalog.api().post("/queries/q/flush").ok();
        }
    }
}
