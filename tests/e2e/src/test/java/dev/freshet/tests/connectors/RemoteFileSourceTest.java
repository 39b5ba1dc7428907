package dev.freshet.tests.connectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.file.listing.FileExplorer;
import dev.freshet.connectors.store.FileStores;
import dev.freshet.tests.support.RemoteFileSystem;
import dev.freshet.tests.support.RestClient;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The file source on a real HDFS and on an S3-compatible server, as a user reaches it. */
@ExtendWith(SharedServer.class)
@ParameterizedClass
@EnumSource(RemoteFileSystem.class)
class RemoteFileSourceTest {
    @Parameter
    RemoteFileSystem remote;

    private RestClient api;
    private String root;
    private FileStore store;

    @BeforeEach
    void connect(TestCatalog catalog) throws IOException {
        api = catalog.api();
        root = remote.newFolder();
        store = FileStores.open(new Options(remote.optionsFor(root)));
        Map<String, String> options =
                new Options(remote.options()).with(Map.of("uri", root)).values();
        api.post(
                        "/connections",
                        Map.of("name", "lake", "type", "filesystem", "options", options, "secrets", remote.secrets()))
                .ok();
    }

    @AfterEach
    void closeStore() throws IOException {
        store.close();
    }

    private void put(String path, String text) throws IOException {
        store.put(path, text.getBytes(StandardCharsets.UTF_8));
    }

    private void start(String format, Map<String, String> options, String sql) {
        api.post("/tables", Map.of("name", "t", "format", format, "connection", "lake", "options", options))
                .ok();
        api.post("/queries", Map.of("name", "q", "sql", sql)).ok();
        api.post("/queries/q/start").ok();
    }

    private JsonNode get(String route) {
        return api.get("/queries/q/" + route).ok().json();
    }

    private List<String> values() {
        return get("output?after=-1").findValuesAsText("value");
    }

    private List<String> flushedValues() {
        api.post("/queries/q/flush").ok();
        return values();
    }

    @Test
    void eachFileUnderAGlobIsReadOnceAndAChangeIsReported() throws IOException {
        put("logs-1/day=2026-03-01/a b.json", "{\"id\": 1}");
        put("logs-1/_SUCCESS", "{\"id\": -1}");
        put("other/b.json", "{\"id\": -2}");
        start(
                "json",
                Map.of("path", "logs-?", "inferSchema", "true", "maxFilesPerTrigger", "1"),
                "SELECT concat(id, ' ', day + 1) AS value FROM t");
        assertThat(flushedValues()).containsExactly("1 2026-03-02");

        api.post("/queries/q/stop").ok();
        put("logs-1/day=2026-03-01/a b.json", "{\"id\": 1000}");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write("{\"id\": 2}".getBytes(StandardCharsets.UTF_8));
        }
        store.put("logs-2/day=2026-03-02/c.json.gz", packed.toByteArray());
        put("logs-2/day=2026-03-02/d.json", "{\"id\": 3}");
        api.post("/queries/q/start").ok();

        await().until(() -> values().size() >= 3);
        assertThat(flushedValues()).containsExactly("1 2026-03-02", "2 2026-03-03", "3 2026-03-03");
        await().untilAsserted(() -> {
            assertThat(get("rejects").findValuesAsText("origin")).containsExactly("logs-1/day=2026-03-01/a b.json");
            assertThat(get("progress").findValuesAsText("filesChanged")).hasSize(1);
        });
    }

    @Test
    void filesAreArchivedByTheTimeAFlushEnds() throws IOException {
        start(
                "text",
                Map.of("path", "in", "cleanSource", "archive", "sourceArchiveDir", "done"),
                "SELECT value FROM t");
        put("in/k=1/a.txt", "first");
        assertThat(flushedValues()).containsExactly("first");
        put("in/k=1/a.txt", "second");

        assertThat(flushedValues()).containsExactly("first", "second");
        assertThat(store.list("in/k=1")).isEmpty();
        assertThat(store.list("done/k=1")).extracting(StoredFile::size).containsExactlyInAnyOrder(5L, 6L);
    }

    @Test
    void aLargeFileIsReadInRangesAndThenDeleted() throws IOException {
        put(
                "big.txt",
                LongStream.range(0, 100_000).mapToObj("%-99d\n"::formatted).collect(Collectors.joining()));
        start("text", Map.of("path", "big.txt", "cleanSource", "delete"), "SELECT trim(value) AS value FROM t");
        api.post("/queries/q/flush").ok();

        assertThat(store.stat("big.txt")).isEmpty();
        await().untilAsserted(() ->
                assertThat(get("progress").findValuesAsText("numOutputRows")).containsExactly("100000"));
    }

    @Test
    void onlyWhatSparkHasCommittedIsRead() throws IOException {
        put("out/part-0", "committed");
        put("out/part-1", "pending");
        put("out/_spark_metadata/0", "v1\n{\"path\":\"" + root + "/out/part-0\"}");
        start("binaryFile", Map.of("path", "out"), "SELECT concat(path, ' ', string(content)) AS value FROM t");
        assertThat(flushedValues()).containsExactly(root + "/out/part-0 committed");

        put("out/_spark_metadata/1", "v1\n{\"path\":\"" + root + "/out/part-1\"}");
        assertThat(flushedValues()).hasSize(2).endsWith(root + "/out/part-1 pending");
    }

    @Test
    void theConnectionIsTestedAndListed() throws IOException {
        put("in/a.csv", "1");
        Explorer explorer = new FileExplorer();
        Options options = new Options(remote.optionsFor(root));

        assertThat(explorer.test(options)).contains("holds 1 entry");
        assertThat(explorer.list(options, "in", 10)).containsExactly(new Item("in/a.csv", Item.Kind.FILE, 1L));
    }
}
