package dev.freshet.connectors.file.sink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.TestTable;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder, and the means to write to it as the engine does and to read it as an outsider does. */
abstract class SinkFolder {
    static final Field ID = new Field("id", SimpleType.INT);
    static final Field KIND = new Field("kind", SimpleType.STRING);
    static final StructType SCHEMA = StructType.of(ID, KIND);
    static final FileSinkProvider JSON = new FileSinkProvider.Json();

    @TempDir
    Path temporary;

    Path folder;
    boolean movesByCopying;
    Map<String, String> options = Map.of();
    UUID checkpoint = UUID.randomUUID();

    @BeforeEach
    void useNewFolder() {
        folder = temporary.resolve(UUID.randomUUID().toString());
    }

    SinkContext context(long epoch, StructType schema, Map<String, String> options, String... partitionBy) {
        Options all = new Options(options).with(Map.of("path", folder.toString()));
        SinkDefinition definition = new SinkDefinition("json", all, List.of(partitionBy));
        return new SinkContext(
                definition,
                schema,
                OutputMode.APPEND,
                ZoneId.of("Asia/Tokyo"),
                "q",
                checkpoint,
                new Epoch(epoch),
                true);
    }

    Sink open(long epoch, InterruptedStore store) throws IOException {
        return JSON.open(context(epoch, SCHEMA, options, "kind"), store);
    }

    Sink open(long epoch) throws IOException {
        return open(epoch, undisturbed());
    }

    InterruptedStore interruptedAfter(int steps, InterruptedStore.Interruption interruption) throws IOException {
        return new InterruptedStore(
                FileStores.open(new Options(Map.of("path", folder.toString()))), movesByCopying, steps, interruption);
    }

    InterruptedStore crashingAfter(int steps) throws IOException {
        return interruptedAfter(steps, () -> {
            throw new InterruptedStore.Crash();
        });
    }

    InterruptedStore undisturbed() throws IOException {
        return crashingAfter(Integer.MAX_VALUE);
    }

    void use(boolean isObjectStore, boolean rolls) {
        movesByCopying = isObjectStore;
        options = rolls ? Map.of("rollSize", "1m") : Map.of();
    }

    static List<Row> rowsOf(int... batchIds) {
        return IntStream.of(batchIds)
                .flatMap(batchId -> IntStream.range(4 * batchId, 4 * batchId + 4))
                .mapToObj(id -> Row.of(id, id % 2 == 0 ? "even" : "odd"))
                .toList();
    }

    /** Offers a batch as the engine does, in parts of the given size. */
    static void write(Sink sink, long batchId, StructType schema, List<Row> rows, int partSize) throws IOException {
        BatchWriter batch = sink.begin(batchId).orElse(null);
        if (batch == null) {
            return;
        }
        for (int from = 0; from < rows.size(); from += partSize) {
            PartWriter part = batch.openPart(from);
            part.write(Chunk.of(schema, rows.subList(from, Math.min(rows.size(), from + partSize))));
            part.finish();
        }
        batch.commit();
    }

    static void write(Sink sink, int batchId) throws IOException {
        write(sink, batchId, SCHEMA, rowsOf(batchId), 4);
    }

    /** What someone who lists the folder finds. */
    List<Row> visible(String format, Map<String, String> options, Field... fields) throws IOException {
        Options all = new Options(options).with(Map.of("path", folder.toString()));
        TestTable table = new TestTable(format, all.values(), fields).with(ZoneId.of("Asia/Tokyo"));
        List<Row> rows = table.next();
        assertThat(table.rejects()).isEmpty();
        return rows;
    }

    List<Row> visible() throws IOException {
        return visible("json", Map.of(), ID, KIND);
    }

    List<Path> files(boolean hidden) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> file.getFileName().toString().startsWith(".") == hidden)
                    .toList();
        }
    }
}
