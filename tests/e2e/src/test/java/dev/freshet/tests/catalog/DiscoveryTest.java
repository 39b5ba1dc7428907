package dev.freshet.tests.catalog;

import static dev.freshet.tests.catalog.Client.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;

import dev.freshet.tests.support.Loopback;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedServer.class)
class DiscoveryTest {
    private static final String ORDERS = "'format': 'json', 'connection': 'lake', 'options': {'path': 'orders'}";

    @TempDir
    Path folder;

    private Path lake;
    private Client admin;
    private Client editor;

    @BeforeEach
    void fillALake(TestCatalog catalog) throws IOException {
        lake = folder.resolve("lake");
        Files.writeString(Files.createDirectories(lake.resolve("orders")).resolve("a.json"), """
                {"id": 1, "at": "2026-03-02T12:00:00Z"}
                {"id": oops}
                {"id": 2, "at": "2026-03-02T12:00:01Z"}
                {"id": 3, "at": "2026-03-02T12:00:02Z"}
                """);
        Files.createDirectories(lake.resolve("returns"));
        admin = Client.admin(catalog);
        editor = Client.newMember(catalog, "editor");
        admin.post("/connections", connection(lake)).statusCode(201);
    }

    @Test
    void aConnectionIsTestedStoredOrNot() {
        editor.post("/connections/lake/test", "").statusCode(200).body("detail", notNullValue());
        admin.post("/discovery/connection", connection(lake.resolve("orders"))).statusCode(200);
        admin.post("/discovery/connection", connection(folder.resolve("missing")))
                .statusCode(422);
        admin.post("/discovery/connection", "{'type': 'jdbc'}").spec(problem(422, "MISSING_OPTION", "url"));
        editor.post("/connections/laek/test", "").spec(problem(404, "NOT_FOUND", "`lake`"));
        admin.get("/connections/lake").body("options.uri", is(lake.toString()));
    }

    @Test
    void anUnreachableSystemIsRefusedWithTheCauseAndWithoutItsSecret() {
        String draft =
                "{'type': 'jdbc', 'options': {'url': 'jdbc:postgresql://127.0.0.1:%d/shop'}, 'secrets': {'user': 'ann', 'password': 'hunter2'}}";
        admin.post("/discovery/connection", draft.formatted(Loopback.freePort()))
                .statusCode(422)
                .body("detail", containsString("refused"), "detail", not(containsString("hunter2")));
    }

    @Test
    void foldersAreListedPageByPage() {
        String next = editor.get("/connections/lake/items?limit=1")
                .body("items.name", contains("orders"), "items.kind", contains("folder"))
                .extract()
                .path("next");
        editor.get("/connections/lake/items?limit=1&cursor=" + next)
                .body("items.name", contains("returns"), "next", nullValue());
        editor.get("/connections/lake/items?parent=orders")
                .body("items.name", contains("orders/a.json"), "items.kind", contains("file"));
    }

    @Test
    void aPreviewGivesASchemaRowsAndRejectsAndStoresNothing() {
        editor.post("/discovery/table?rows=2", "{" + ORDERS + "}")
                .statusCode(200)
                .body(
                        "columns.sort { it.name }.type",
                        contains("timestamp", "bigint"),
                        "rows.id",
                        contains(1, 2),
                        "rejects.record",
                        contains("{\"id\": oops}"));
        editor.post("/discovery/table", "{" + ORDERS + ", 'schema': 'id STRING'}")
                .body("rows.id", contains("1", "2", "3"));
        editor.post("/discovery/table", "{'format': 'rate'}")
                .body("columns.name", contains("timestamp", "value"), "rows", empty());
        editor.post("/discovery/table?rows=1001", "{'format': 'rate'}").spec(problem(400, "MALFORMED_REQUEST"));
        editor.get("/tables").body("items", empty());
    }

    @Test
    void anInferredSchemaIsStoredWithItsTable() throws IOException {
        String table =
                "{'name': 'orders', 'format': 'json', 'connection': 'lake', 'options': {'path': 'orders', 'inferSchema': true}, 'watermark': {'column': 'at', 'delay': '1 minute'}}";
        String schema = editor.post("/tables", table)
                .statusCode(201)
                .body("schema", containsString("id"))
                .extract()
                .path("schema");

        Files.delete(lake.resolve("orders/a.json"));
        admin.put("/connections/lake", connection(lake)).statusCode(200);

        editor.get("/tables/orders").body("schema", is(schema), "columns", hasSize(2));
        editor.post("/tables", table).spec(problem(409, "ALREADY_EXISTS"));
        editor.put("/tables/orders", table).statusCode(422);
    }

    @Test
    void lookingNeedsTheRightsThatDefiningDoes(TestCatalog catalog) throws IOException {
        Files.createSymbolicLink(lake.resolve("out"), folder);
        Client viewer = Client.newMember(catalog, "viewer");
        String table = "{'format': 'json', 'connection': 'lake', 'options': {'path': '%s'}}";

        viewer.get("/connections/lake/items").spec(problem(403, "FORBIDDEN"));
        viewer.post("/discovery/table", "{" + ORDERS + "}").spec(problem(403, "FORBIDDEN"));
        editor.post("/discovery/connection", connection(lake)).spec(problem(403, "FORBIDDEN"));
        editor.post("/discovery/table", table.formatted(folder)).spec(problem(403, "FORBIDDEN"));
        for (String path : List.of("..", "out", "{orders,..}")) {
            editor.post("/discovery/table", table.formatted(path)).spec(problem(422, "INVALID_PATH"));
        }
        for (String parent : List.of("..", "out", "/")) {
            editor.get("/connections/lake/items?parent=" + parent).spec(problem(422, "INVALID_PATH"));
        }
    }

    @Test
    void aCheckpointMayBePlacedThroughAConnection(TestCatalog catalog) {
        String query =
                "{'name': '%s', 'sql': 'SELECT * FROM t', 'checkpointConnection': 'lake', 'checkpointLocation': '%s'}";
        editor.post("/tables", "{'name': 't', 'format': 'http', 'schema': 'k STRING'}")
                .statusCode(201);

        editor.post("/queries", query.formatted("q", "../q")).spec(problem(422, "INVALID_PATH"));
        editor.post("/queries", query.formatted("q", ".")).spec(problem(422, "INVALID_PATH"));
        editor.post("/queries", query.formatted("q", folder)).spec(problem(403, "FORBIDDEN"));
        editor.post("/queries", query.formatted("q", "state/q")).statusCode(201);
        editor.post("/queries", query.formatted("r", "state")).spec(problem(409, "CHECKPOINT_IN_USE"));
        catalog.api().post("/queries/q/start").ok();
        catalog.api().post("/queries/q/stop").ok();

        assertThat(lake.resolve("state/q")).isNotEmptyDirectory();
        admin.delete("/connections/lake").spec(problem(409, "HAS_DEPENDANTS", "`q`"));
    }

    private static String connection(Path root) {
        return "{'name': 'lake', 'type': 'filesystem', 'options': {'uri': '" + root + "'}}";
    }
}
