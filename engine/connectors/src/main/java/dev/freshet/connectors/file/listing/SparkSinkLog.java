package dev.freshet.connectors.file.listing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.PartitionFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files that Spark's streaming sink has committed to a folder. Its log has a file for each batch, named by the
 * batch's id: a line with the version, then a JSON object for each data file. One that ends in {@code .compact}
 * repeats all before it.
 */
final class SparkSinkLog {
    private static final String FOLDER = "_spark_metadata";
    private static final String COMPACT = ".compact";
    private static final Pattern BATCH_FILE = Pattern.compile("(\\d{1,18})(?:\\.compact)?");

    private final ObjectMapper json = new ObjectMapper();
    private final FileStore store;
    private final Set<String> committed = new HashSet<>();
    private long lastBatch = -1;

    SparkSinkLog(FileStore store) {
        this.store = store;
    }

    boolean exists() throws IOException {
        return store.stat(FOLDER).filter(StoredFile::isFolder).isPresent();
    }

    boolean holds(String path) {
        return committed.contains(path);
    }

    /** Reads the batches that were committed since the last call. */
    void readOn() throws IOException {
        NavigableMap<Long, String> batches = new TreeMap<>();
        long first = lastBatch + 1;
        for (StoredFile file : store.list(FOLDER)) {
            Matcher name = BATCH_FILE.matcher(file.name());
            if (name.matches()) {
                long batch = Long.parseLong(name.group(1));
                batches.put(batch, file.name());
                first = file.name().endsWith(COMPACT) ? Math.max(first, batch) : first;
            }
        }
        for (Map.Entry<Long, String> batch : batches.tailMap(first).entrySet()) {
            read(FOLDER + "/" + batch.getValue());
            lastBatch = batch.getKey();
        }
    }

    private void read(String path) throws IOException {
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(Channels.newInputStream(store.open(path)), StandardCharsets.UTF_8))) {
            if (!"v1".equals(lines.readLine())) {
                throw unreadable(path, null);
            }
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                JsonNode entry = json.readTree(line);
                if (entry.hasNonNull("path")) {
                    add(decode(entry.path("path").asText()));
                }
            }
        } catch (JsonProcessingException e) {
            throw unreadable(path, e);
        }
    }

    private static String decode(String uri) {
        try {
            return Objects.requireNonNullElse(new URI(uri).getPath(), uri);
        } catch (URISyntaxException notEscaped) {
            return uri;
        }
    }

    /** The log's paths are absolute, and the folder may have been moved since. So only their ends count. */
    private void add(String absolute) {
        int start = absolute.lastIndexOf('/');
        committed.add(absolute.substring(start + 1));
        while (start > 0) {
            int end = start;
            start = absolute.lastIndexOf('/', end - 1);
            if (PartitionFolder.parse(absolute.substring(start + 1, end)).isEmpty()) {
                return;
            }
            committed.add(absolute.substring(start + 1));
        }
    }

    private static FreshetException unreadable(String path, @Nullable Throwable cause) {
        return new FreshetException(
                ConnectorError.UNREADABLE_SPARK_METADATA,
                "The file `" + path + "` is not in version 1 of the log of Spark's file sink. "
                        + "To read all files, whether Spark committed them or not, end the `path` with `/*`.",
                cause);
    }
}
