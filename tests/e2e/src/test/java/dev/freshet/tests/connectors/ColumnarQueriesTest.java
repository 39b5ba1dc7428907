package dev.freshet.tests.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.tests.support.RestClient;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that declare their own columns, as a user reaches them. */
@ExtendWith(SharedServer.class)
class ColumnarQueriesTest {
    @ParameterizedTest
    @ValueSource(strings = {"parquet", "orc"})
    void oneQuerysFilesAreAnothersTableWithoutASchemaAndAStrayFileIsRejected(String format, TestCatalog catalog) {
        RestClient api = catalog.api();
        upload(api, "in/a.csv", "tea,2026-03-01,1.50\njam,2026-03-02,2.25");
        api.post("/tables", """
                {"name": "sales", "format": "csv", "schema": "item STRING, day DATE, price DECIMAL(5,2)",
                 "options": {"path": "in"}}
                """).ok();
        run(api, "store", """
                {"name": "store", "sql": "SELECT day, array(struct(item, price)) AS lines FROM sales",
                 "sink": {"format": "FORMAT", "options": {"path": "out"}, "partitionBy": ["day"]}}
                """.replace("FORMAT", format));
        api.post("/tables", Map.of("name", "stored", "format", format, "options", Map.of("path", "out")))
                .ok();
        upload(api, "out/day=2026-03-01/notes.txt", "not a table");

        run(api, "check", """
                {"name": "check", "sql": "SELECT concat_ws(' ', lines[0].item, lines[0].price, day) AS sale FROM stored"}
                """);

        assertThat(api.get("/queries/check/output?after=-1").ok().json().findValuesAsText("sale"))
                .containsExactlyInAnyOrder("tea 1.50 2026-03-01", "jam 2.25 2026-03-02");
        assertThat(api.get("/queries/check/rejects").ok().json().findValuesAsText("origin"))
                .containsExactly("day=2026-03-01/notes.txt");
    }

    private static void upload(RestClient api, String path, String text) {
        api.send("PUT", "/files/" + path, "application/octet-stream", text.getBytes(StandardCharsets.UTF_8))
                .ok();
    }

    private static void run(RestClient api, String name, String definition) {
        api.post("/queries", definition).ok();
        api.post("/queries/" + name + "/start").ok();
        api.post("/queries/" + name + "/flush").ok();
    }
}
