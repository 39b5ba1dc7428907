package dev.freshet.runtime.harness;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.query.QueryManager;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tables of Parquet files in a folder, and one-off queries over them. */
public final class FileTables {
    private static final Plugins PLUGINS = Plugins.load(FileTables.class.getClassLoader());

    private final Path folder;
    private final Map<String, TableDefinition> tables = new HashMap<>();

    public FileTables(Path folder) {
        this.folder = folder;
    }

    public void declare(String name, StructType schema) {
        Options options = new Options(Map.of("path", folder.resolve(name).toString()));
        tables.put(name, new TableDefinition(name, "parquet", options, schema, true, null, null, null));
    }

    /** Writes an uncompressed file, whose path begins with its table's name, in small row groups. */
    public Path write(String path, StructType schema, List<Row> rows) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        Encoder encoder = PLUGINS.format("parquet")
                .encoder(
                        schema,
                        new Options(Map.of("compression", "none", "parquet.block.size", "65536")),
                        ZoneOffset.UTC);
        try (OutputStream out = Files.newOutputStream(file)) {
            encoder.begin(out);
            for (int from = 0; from < rows.size(); from += Chunk.TARGET_ROWS) {
                encoder.encode(
                        Chunk.of(schema, rows.subList(from, Math.min(rows.size(), from + Chunk.TARGET_ROWS))), out);
            }
            encoder.end(out);
        }
        return file;
    }

    public List<Row> query(String sql) {
        return query(sql, Conf.DEFAULT);
    }

    public List<Row> query(String sql, Conf conf) {
        Relations relations = new Relations(List.copyOf(tables.values()), List.of());
        return new QueryManager(PLUGINS, job -> new Thread(job).start(), 3, Clock.systemUTC())
                .runBatch(sql, relations, conf, new MemoryRowLogs()).chunks().stream()
                        .flatMap(chunk -> chunk.rows().stream())
                        .toList();
    }
}
