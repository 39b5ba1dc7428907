package dev.freshet.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.store.FileStores;
import dev.freshet.tests.support.FreshetServer;
import dev.freshet.tests.support.RemoteFileSystem;
import dev.freshet.tests.support.RestClient;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the runner between a file sink's commit and the checkpoint's. A remote checkpoint's commit is written with the
 * next batch's plan, so that is where a query with one stands in its first idle minute.
 */
class FileSinkCrashTest {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final FreshetServer server = FreshetServer.start();
    private final RestClient api = server.api().under("/catalogs/default");

    /** For each query, the options that reach its output. */
    private final Map<String, Map<String, String>> outputs = new LinkedHashMap<>();

    @TempDir
    private Path localFolder;

    @AfterEach
    void stopServer() {
        server.close();
    }

    @Test
    void aReaderThatListsTheFolderSeesEachRowOnceOnDiskHdfsAndS3() throws IOException {
        api.post("/tables", Map.of("name", "words", "format", "http", "schema", "word STRING"))
                .ok();
        for (RemoteFileSystem remote : RemoteFileSystem.values()) {
            String name = remote.name().toLowerCase(Locale.ROOT);
            String root = remote.newFolder();
            Map<String, String> options = new HashMap<>(remote.options());
            options.put("uri", root);
            api.post(
                            "/connections",
                            Map.of("name", name, "type", "filesystem", "options", options, "secrets", remote.secrets()))
                    .ok();
            start(name, name, Map.of("format", "text", "connection", name, "options", Map.of("path", "out")));
            outputs.put(name, remote.optionsFor(root + "/out"));
            start(
                    name + "_rolled",
                    name,
                    Map.of(
                            "format",
                            "text",
                            "connection",
                            name,
                            "options",
                            Map.of("path", "rolled", "rollSize", "1m")));
            outputs.put(name + "_rolled", remote.optionsFor(root + "/rolled"));
        }
        start("disk", "hdfs", Map.of("format", "text", "options", Map.of("path", localFolder.toString())));
        outputs.put("disk", Map.of("path", localFolder.toString()));
        pushAndFlush("a", "b");
        pushAndFlush("b", "c");
        assertThat(linesOf("s3")).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(linesOf("s3_rolled")).isEmpty();
        Map<String, String> firstRuns = outputs.keySet().stream()
                .collect(Collectors.toMap(
                        query -> query, query -> describe(query).path("runId").asText()));

        server.killRunner();

        for (String query : outputs.keySet()) {
            JsonNode replayed = await().atMost(PATIENCE)
                    .until(
                            () -> describe(query).path("lastProgress"),
                            progress -> progress.has("runId")
                                    && !progress.path("runId").asText().equals(firstRuns.get(query)));
            assertThat(replayed.path("batchId").asLong())
                    .as("the batch that %s ran again", query)
                    .isEqualTo(1);
        }
        pushAndFlush("a", "c", "d");
        for (String query : outputs.keySet()) {
            api.post("/queries/" + query + "/stop").ok();
            assertThat(linesOf(query)).as(query).containsExactlyInAnyOrder("a", "b", "c", "d");
        }
    }

    private void start(String name, String checkpointConnection, Map<String, Object> sink) {
        api.post(
                        "/queries",
                        Map.of(
                                "name", name,
                                "sql", "SELECT DISTINCT word FROM words",
                                "sink", sink,
                                "checkpointConnection", checkpointConnection,
                                "checkpointLocation", "checkpoints/" + name))
                .ok();
        api.post("/queries/" + name + "/start").ok();
    }

    private void pushAndFlush(String... words) {
        api.push(
                        "words",
                        Stream.of(words)
                                .map(word -> "{\"word\": \"" + word + "\"}")
                                .toArray(String[]::new))
                .ok();
        outputs.keySet()
                .forEach(query -> api.post("/queries/" + query + "/flush").ok());
    }

    private JsonNode describe(String query) {
        return api.get("/queries/" + query).ok().json();
    }

    private List<String> linesOf(String query) throws IOException {
        List<String> lines = new ArrayList<>();
        try (FileStore folder = FileStores.open(new Options(outputs.get(query)))) {
            for (StoredFile file : folder.list("")) {
                if (!file.name().startsWith(".")) {
                    try (InputStream in = Channels.newInputStream(folder.open(file.name()))) {
                        lines.addAll(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                .lines()
                                .toList());
                    }
                }
            }
        }
        return lines;
    }
}
