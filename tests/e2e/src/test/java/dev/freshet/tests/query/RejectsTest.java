package dev.freshet.tests.query;

import static dev.freshet.tests.catalog.Client.problem;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import dev.freshet.tests.catalog.Client;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class RejectsTest {
    private static final String SOURCE =
            "{'name': 'logs', 'format': 'json', 'schema': 'v INT', 'options': {'path': 'in'}}";

    @Test
    void aRejectKeepsItsBytesThroughARestart(TestCatalog catalog) {
        byte[] bad = "{\"v\": \"\0\"}".getBytes(StandardCharsets.UTF_8);
        Client.admin(catalog).post("/tables", SOURCE).statusCode(201);
        catalog.api().send("PUT", "/files/in/0.json", "text/plain", bad).ok();
        TestQuery query = TestQuery.started(catalog, "'sql': 'SELECT v FROM logs UNION ALL SELECT v + 1 FROM logs'");

        query.post("/flush").body("lastProgress.sources.numRejectedRows", contains(1));
        query.post("/stop").statusCode(200);
        query.post("/start").statusCode(200);
        query.post("/flush").statusCode(200);

        query.get("/rejects")
                .body(
                        "items.raw",
                        contains(Base64.getEncoder().encodeToString(bad)),
                        "items[0].truncated",
                        is(false),
                        "items[0].tableName",
                        is("logs"),
                        "items[0].batchId",
                        is(0));
    }

    @Test
    void theTableForRejectsIsCheckedAndItsRefusalGivesTheSchemaToUse(TestCatalog catalog) {
        Client client = Client.admin(catalog);
        client.post("/tables", SOURCE).statusCode(201);
        client.post("/tables", "{'name': 'bad', 'format': 'http', 'schema': 'record STRING'}")
                .statusCode(201);
        String query = "{'name': 'q', 'sql': 'SELECT * FROM %s', 'rejectTable': '%s'}";

        client.post("/queries", query.formatted("bad", "logs"))
                .spec(problem(422, "INVALID_TARGET_TABLE", "format json"));
        String detail = client.post("/queries", query.formatted("logs", "bad"))
                .spec(problem(422, "INVALID_TARGET_TABLE"))
                .extract()
                .path("detail");
        client.put("/tables/bad", "{'format': 'http', 'schema': '" + detail.split("\"", -1)[1] + "'}")
                .statusCode(200);

        client.post("/queries", query.formatted("bad", "bad")).spec(problem(422, "QUERY_FEEDS_ITSELF"));
        client.post("/queries", query.formatted("logs", "bad")).statusCode(201).body("rejectTable", is("bad"));
        client.delete("/tables/bad").spec(problem(409, "HAS_DEPENDANTS"));
    }
}
