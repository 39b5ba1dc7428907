package dev.freshet.connectors.file.sink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InsertionSinkTest {
    private static final StructType SCHEMA =
            StructType.of(new Field("value", SimpleType.STRING), new Field("p", SimpleType.STRING));

    @TempDir
    Path folder;

    @Test
    void aCrashAtAnyStepOfAnOverwriteLeavesAllTheOldRowsOrAllTheNew() throws IOException {
        Set<List<String>> outcomes = new HashSet<>();
        for (int steps = 0; ; steps++) {
            Options table = table("t" + steps);
            write(table, Insertion.Mode.APPEND, "a1", "b1");
            AtomicInteger left = new AtomicInteger(steps);
            try {
                write(
                        table,
                        Insertion.Mode.OVERWRITE,
                        crashing(FileStores.open(table), left),
                        Duration.ZERO,
                        "b2",
                        "c2");
            } catch (IOException crash) {
                assertThat(crash).hasMessage("crash");
            }
            List<String> seen = read(table);
            assertThat(seen).isIn(List.of("a1", "b1"), List.of("b2", "c2"));
            outcomes.add(seen);

            write(table, Insertion.Mode.APPEND, "d3");
            assertThat(read(table)).containsExactly(seen.get(0), seen.get(1), "d3");
            if (left.get() >= 0) {
                break;
            }
        }
        assertThat(outcomes).hasSize(2);
    }

    @Test
    void aReaderThatListedTheOldFilesStillReadsThem() throws IOException {
        Options table = table("t");
        write(table, Insertion.Mode.APPEND, "a1", "b1");
        try (TableFiles files = new TableFiles(table, ZoneOffset.UTC)) {
            List<InputFile> listed = files.watch(path -> false).look();
            write(table, Insertion.Mode.OVERWRITE, "c2");
            assertThat(read(files, listed)).containsExactly("a1", "b1");
        }
        assertThat(read(table)).containsExactly("c2");
    }

    @Test
    void readersSeeOneWholeOverwriteWhileSeveralCompete() throws IOException {
        Options table = table("t");
        write(table, Insertion.Mode.APPEND, "a0", "b0", "c0");
        CompletableFuture<Void> writers = CompletableFuture.allOf(overwriteOften(table, 1), overwriteOften(table, 2));
        boolean wasDone;
        do {
            wasDone = writers.isDone();
            List<String> seen = read(table);
            assertThat(seen).hasSize(3);
            assertThat(seen.stream().map(row -> row.substring(1)).distinct()).hasSize(1);
        } while (!wasDone);
        writers.join();
    }

    @Test
    void anOverwriteOfPartitionsKeepsThoseThatGetNoRows() throws IOException {
        Options table = table("t");
        write(table, Insertion.Mode.APPEND, "a1", "b1");
        write(table, Insertion.Mode.OVERWRITE_PARTITIONS, "b2");
        assertThat(read(table)).containsExactly("a1", "b2");
    }

    @Test
    void anOverwriteSparesFoldersThatTheTableDoesNotRead() throws IOException {
        write(table("t/inner"), Insertion.Mode.APPEND, "a1");
        write(table("t"), Insertion.Mode.OVERWRITE, "b2");
        assertThat(read(table("t/inner"))).containsExactly("a1");
    }

    private static CompletableFuture<Void> overwriteOften(Options table, int writer) {
        Runnable overwrites = () -> {
            try {
                for (int round = 0; round < 15; round++) {
                    String mark = writer + "-" + round;
                    write(
                            table,
                            Insertion.Mode.OVERWRITE,
                            FileStores.open(table),
                            InsertionSink.LEASE,
                            "a" + mark,
                            "b" + mark,
                            "c" + mark);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        return CompletableFuture.runAsync(overwrites, task -> new Thread(task).start());
    }

    private Options table(String name) {
        return new Options(Map.of("path", folder.resolve(name).toString()));
    }

    private static void write(Options table, Insertion.Mode mode, String... values) throws IOException {
        write(table, mode, FileStores.open(table), Duration.ZERO, values);
    }

    /** Each value goes into the partition of its first letter. */
    private static void write(Options table, Insertion.Mode mode, FileStore store, Duration lease, String... values)
            throws IOException {
        TableDefinition definition = new TableDefinition("t", "text", table, SCHEMA, true, null, null, null);
        try (Sink sink =
                new InsertionSink(Insertion.whole(definition, List.of("p"), mode), ZoneOffset.UTC, store, lease)) {
            BatchWriter batch = sink.begin(0).orElseThrow();
            PartWriter part = batch.openPart(0);
            part.write(Chunk.of(
                    SCHEMA,
                    Stream.of(values)
                            .map(value -> Row.of(value, value.substring(0, 1)))
                            .toList()));
            part.finish();
            batch.commit();
        }
    }

    private static List<String> read(Options table) throws IOException {
        try (TableFiles files = new TableFiles(table, ZoneOffset.UTC)) {
            return read(files, files.watch(path -> false).look());
        }
    }

    private static List<String> read(TableFiles files, List<InputFile> listed) throws IOException {
        List<String> rows = new ArrayList<>();
        for (InputFile file : listed) {
            try (InputStream bytes = Channels.newInputStream(files.open(file).orElseThrow())) {
                rows.addAll(new String(bytes.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
            }
        }
        return rows.stream().sorted().toList();
    }

    /** A store that makes so many changes, and then no more. */
    private static FileStore crashing(FileStore store, AtomicInteger left) {
        return (FileStore) Proxy.newProxyInstance(
                FileStore.class.getClassLoader(), new Class<?>[] {FileStore.class}, (proxy, method, arguments) -> {
                    if (Set.of("create", "put", "move", "delete").contains(method.getName())
                            && left.decrementAndGet() < 0) {
                        throw new IOException("crash");
                    }
                    try {
                        return method.invoke(store, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
