package dev.freshet.connectors.file.sink;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileSinkTest {
    private static final Field ID = new Field("id", SimpleType.INT);
    private static final Field KIND = new Field("kind", SimpleType.STRING);
    private static final StructType SCHEMA = StructType.of(ID, KIND);
    private static final FileSinkProvider JSON = new FileSinkProvider.Json();

    @TempDir
    Path temporary;

    private Path folder;
    private boolean movesByCopying;
    private Map<String, String> options = Map.of();
    private UUID checkpoint = UUID.randomUUID();

    @BeforeEach
    void useNewFolder() {
        folder = temporary.resolve(UUID.randomUUID().toString());
    }

    private SinkContext context(long epoch, StructType schema, Map<String, String> options, String... partitionBy) {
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

    private Sink open(long epoch, InterruptedStore store) throws IOException {
        return JSON.open(context(epoch, SCHEMA, options, "kind"), store);
    }

    private Sink open(long epoch) throws IOException {
        return open(epoch, undisturbed());
    }

    private InterruptedStore interruptedAfter(int steps, InterruptedStore.Interruption interruption)
            throws IOException {
        return new InterruptedStore(
                FileStores.open(new Options(Map.of("path", folder.toString()))), movesByCopying, steps, interruption);
    }

    private InterruptedStore crashingAfter(int steps) throws IOException {
        return interruptedAfter(steps, () -> {
            throw new InterruptedStore.Crash();
        });
    }

    private InterruptedStore undisturbed() throws IOException {
        return crashingAfter(Integer.MAX_VALUE);
    }

    private void use(boolean isObjectStore, boolean rolls) {
        movesByCopying = isObjectStore;
        options = rolls ? Map.of("rollSize", "1m") : Map.of();
    }

    private static List<Row> rowsOf(int... batchIds) {
        return IntStream.of(batchIds)
                .flatMap(batchId -> IntStream.range(4 * batchId, 4 * batchId + 4))
                .mapToObj(id -> Row.of(id, id % 2 == 0 ? "even" : "odd"))
                .toList();
    }

    /** Offers a batch as the engine does, in parts of the given size. */
    private static void write(Sink sink, long batchId, StructType schema, List<Row> rows, int partSize)
            throws IOException {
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

    private static void write(Sink sink, int batchId) throws IOException {
        write(sink, batchId, SCHEMA, rowsOf(batchId), 4);
    }

    /** What someone who lists the folder finds. */
    private List<Row> visible(String format, Map<String, String> options, Field... fields) throws IOException {
        Options all = new Options(options).with(Map.of("path", folder.toString()));
        TestTable table = new TestTable(format, all.values(), fields).with(ZoneId.of("Asia/Tokyo"));
        List<Row> rows = table.next();
        assertThat(table.rejects()).isEmpty();
        return rows;
    }

    private List<Row> visible() throws IOException {
        return visible("json", Map.of(), ID, KIND);
    }

    private List<Path> files(boolean hidden) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> file.getFileName().toString().startsWith(".") == hidden)
                    .toList();
        }
    }

    /** Runs the batches from {@code next} to 1, and returns the first that the engine has not seen committed. */
    private int runUntilCrash(long epoch, int next, int partSize, InterruptedStore store) throws IOException {
        try (Sink sink = open(epoch, store)) {
            for (; next < 2; next++) {
                write(sink, next, SCHEMA, rowsOf(next), partSize);
            }
            sink.finish();
        } catch (InterruptedStore.Crash crash) {
            assertThat(visible()).doesNotHaveDuplicates().isSubsetOf(rowsOf(0, 1));
        }
        return Math.min(next, 1);
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void everyRowIsWrittenOnceWhateverStepsTheRunAndItsRecoveryDieAt(boolean isObjectStore, boolean rolls)
            throws IOException {
        use(isObjectStore, rolls);
        Random random = new Random(1);
        InterruptedStore store;
        int step = 0;
        do {
            useNewFolder();
            store = crashingAfter(step++);
            int next = runUntilCrash(1, 0, 4, store);
            next = runUntilCrash(2, next, 3, crashingAfter(random.nextInt(5)));
            next = runUntilCrash(3, next, 4, crashingAfter(random.nextInt(20)));
            runUntilCrash(4, next, 2, undisturbed());

            assertThat(visible()).as("crash at step %d", step).containsExactlyInAnyOrderElementsOf(rowsOf(0, 1));
            assertThat(files(true)).as("a mark and a record").hasSize(2);
        } while (store.wasInterrupted());
        assertThat(step).isGreaterThan(20);
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void aRunThatIsDeposedAtAnyStepRepeatsNothingAndDeletesNothing(boolean isObjectStore, boolean rolls)
            throws IOException {
        use(isObjectStore, rolls);
        InterruptedStore store;
        int step = 0;
        do {
            useNewFolder();
            AtomicReference<Sink> successor = new AtomicReference<>();
            store = interruptedAfter(step++, () -> {
                successor.set(open(2));
                write(successor.get(), 0, SCHEMA, rowsOf(0), 1);
            });
            try {
                Sink deposed = open(1, store);
                write(deposed, 0);
                deposed.finish();
            } catch (FreshetException e) {
                assertThat(e.errorCode()).isEqualTo(StandardError.FENCED);
            }
            Sink last = store.wasInterrupted() ? successor.get() : open(2);
            write(last, 1);
            last.finish();

            assertThat(visible()).as("deposed at step %d", step).containsExactlyInAnyOrderElementsOf(rowsOf(0, 1));
        } while (store.wasInterrupted());
    }

    @Test
    void aDeposedRunCanNeitherStartNorAbortItsSuccessorsFiles() throws IOException {
        BatchWriter deposed = open(1).begin(0).orElseThrow();
        deposed.openPart(0).write(Chunk.of(SCHEMA, rowsOf(0)));
        BatchWriter successor = open(2).begin(0).orElseThrow();
        PartWriter part = successor.openPart(0);
        part.write(Chunk.of(SCHEMA, rowsOf(0)));
        part.finish();

        deposed.abort();
        assertFails(StandardError.FENCED, () -> open(1));
        successor.commit();
        assertThat(visible()).containsExactlyInAnyOrderElementsOf(rowsOf(0));
    }

    @Test
    void bookkeepingDoesNotGrow() throws IOException {
        Sink sink = open(1);
        for (int batchId = 0; batchId < 20; batchId++) {
            write(sink, batchId);
        }

        assertThat(files(true)).hasSize(2);
    }

    @Test
    void rollingShowsAFileOnceItIsLargeEnoughAndKeepsFewPieces() throws IOException {
        options = Map.of("rollSize", "2k");
        Sink sink = open(1);
        for (int batchId = 0; batchId < 200; batchId++) {
            write(sink, batchId);
            assertThat(files(true)).hasSizeLessThan(40);
        }

        assertThat(files(false))
                .hasSize(4)
                .allSatisfy(file -> assertThat(Files.size(file)).isBetween(2048L, 2100L));
        sink.finish();
        assertThat(visible())
                .containsExactlyInAnyOrderElementsOf(
                        rowsOf(IntStream.range(0, 200).toArray()));
    }

    @Test
    void rollingShowsAFileOnceItIsOldEnoughWithOneHeaderAndCompressed() throws IOException {
        Sink sink = new FileSinkProvider.Csv()
                .open(context(1, SCHEMA, Map.of("rollInterval", "1 minute", "header", "true", "compression", "gzip")));
        write(sink, 0);
        assertThat(sink.maintain(Instant.EPOCH)).contains(Instant.ofEpochSecond(60));
        write(sink, 1);
        assertThat(sink.maintain(Instant.ofEpochSecond(59))).contains(Instant.ofEpochSecond(60));
        assertThat(files(false)).isEmpty();

        assertThat(sink.maintain(Instant.ofEpochSecond(60))).isEmpty();

        assertThat(files(false)).singleElement().asString().endsWith(".csv.gz");
        assertThat(visible("csv", Map.of("header", "true"), ID, KIND)).isEqualTo(rowsOf(0, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "orc", "avro"})
    void rollingJoinsSelfDescribingPiecesWithoutChangingAValue(String format) throws IOException {
        Field[] fields = {
            new Field("tiny", SimpleType.TINYINT),
            new Field("at", SimpleType.TIMESTAMP),
            new Field("price", new DecimalType(25, 2)),
            new Field("tags", new ArrayType(SimpleType.STRING))
        };
        List<Row> rows = IntStream.range(0, 20)
                .mapToObj(i -> Row.of(
                        (byte) i, Instant.ofEpochSecond(i, 123_456_000), BigDecimal.valueOf(i, 2), List.of("t" + i)))
                .toList();
        StructType schema = StructType.of(fields);
        Sink sink = Plugins.load(getClass().getClassLoader())
                .sink(format)
                .open(context(1, schema, Map.of("rollSize", "1m")));
        for (int batchId = 0; batchId < rows.size(); batchId++) {
            write(sink, batchId, schema, List.of(rows.get(batchId)), 1);
        }

        sink.finish();

        assertThat(files(false)).singleElement().asString().endsWith("." + format);
        assertThat(visible(format, Map.of(), fields)).isEqualTo(rows);
    }

    @Test
    void piecesThatWaitAreShownByARunThatNoLongerRolls() throws IOException {
        options = Map.of("rollSize", "1m");
        write(open(1), 0);
        options = Map.of();

        assertThat(open(2).begin(0)).isEmpty();
        assertThat(visible()).containsExactlyInAnyOrderElementsOf(rowsOf(0));
    }

    @Test
    void noFileHasMoreThanMaxRecordsPerFile() throws IOException {
        write(
                JSON.open(context(1, SCHEMA, Map.of("maxRecordsPerFile", "5", "compression", "gzip"))),
                0,
                SCHEMA,
                rowsOf(0, 1, 2),
                12);

        assertThat(files(false)).hasSize(3);
        assertThat(visible()).containsExactlyInAnyOrderElementsOf(rowsOf(0, 1, 2));
    }

    @Test
    void morePartitionsThanOpenFilesGetOneFileEach() throws IOException {
        List<Row> rows = IntStream.range(0, 100)
                .mapToObj(id -> Row.of(id, "k" + id % 25))
                .toList();
        BatchWriter batch = open(1).begin(0).orElseThrow();
        PartWriter part = batch.openPart(0);
        part.write(Chunk.of(SCHEMA, rows.subList(0, 50)));
        part.write(Chunk.of(SCHEMA, rows.subList(50, 100)));
        part.finish();
        batch.commit();

        assertThat(files(false)).hasSize(25);
        assertThat(visible()).containsExactlyInAnyOrderElementsOf(rows);
    }

    @Test
    void emptyAndAbortedBatchesLeaveNoFile() throws IOException {
        Sink sink = open(1);
        write(sink, 0, SCHEMA, List.of(), 1);
        BatchWriter aborted = sink.begin(1).orElseThrow();
        PartWriter part = aborted.openPart(0);
        part.write(Chunk.of(SCHEMA, rowsOf(1)));
        part.finish();
        aborted.abort();

        assertThat(files(false)).isEmpty();
        assertThat(files(true)).as("a mark and a record").hasSize(2);
    }

    @Test
    void aNewCheckpointOnAnOldFolderSkipsAndReplacesNothing() throws IOException {
        write(open(5), 0);
        checkpoint = UUID.randomUUID();
        write(open(1), 0);

        assertThat(visible()).containsExactlyInAnyOrderElementsOf(rowsOf(0, 0));
    }

    @Test
    void filesThatAReaderTookAwayAreNotWrittenAgain() throws IOException {
        write(open(1), 0);
        for (Path file : files(false)) {
            Files.delete(file);
            Files.delete(file.getParent());
        }

        assertThat(open(2).begin(0)).isEmpty();
    }

    @Test
    void partitionValuesStayInsideTheFolderAndReadBack() throws IOException {
        Field[] fields = {KIND, new Field("at", SimpleType.TIMESTAMP), new Field("price", new DecimalType(5, 2)), ID};
        List<Row> rows = Stream.of("../../up", "/", "a=b%41", "line\nbreak", "é $1\\", "..", null)
                .map(kind -> Row.of(kind, Instant.parse("2026-03-01T10:00:00.5Z"), new BigDecimal("0.50"), 1))
                .toList();
        StructType schema = StructType.of(fields);
        write(JSON.open(context(1, schema, Map.of(), "KIND", "at", "price")), 0, schema, rows, 100);

        assertThat(visible("json", Map.of(), fields)).containsExactlyInAnyOrderElementsOf(rows);
        assertThat(folder.resolve("kind=..%2F..%2Fup/at=2026-03-01 19%3A00%3A00.5/price=0.50"))
                .isDirectory();
        assertThat(files(false)).allSatisfy(file -> assertThat(file).hasContent("{\"id\":1}"));
    }

    @Test
    void everyCsvFileOfALargePartHasOneHeader() throws IOException {
        Map<String, String> header = Map.of("header", "true");
        List<Row> rows = rowsOf(IntStream.range(0, 50_000).toArray());
        BatchWriter batch = new FileSinkProvider.Csv()
                .open(context(1, SCHEMA, header, "kind"))
                .begin(0)
                .orElseThrow();
        PartWriter part = batch.openPart(0);
        for (int from = 0; from < rows.size(); from += 2000) {
            part.write(Chunk.of(SCHEMA, rows.subList(from, from + 2000)));
        }
        part.finish();
        batch.commit();

        assertThat(files(false)).hasSize(2);
        List<Row> read = new ArrayList<>(visible("csv", header, ID, KIND));
        read.sort(Comparator.comparing(row -> (Integer) row.get(0)));
        assertThat(read).isEqualTo(rows);
    }

    @Test
    void aValueTooLongForAFolderFailsBeforeTheCommit() {
        List<Row> rows = List.of(Row.of(1, "x".repeat(300)));

        assertFails(ConnectorError.INVALID_PARTITION_VALUE, () -> write(open(1), 0, SCHEMA, rows, 1));
    }

    @Test
    void aLinkInPlaceOfAPartitionIsNotFollowed() throws IOException {
        Sink sink = open(1);
        Path outside = Files.createDirectory(temporary.resolve("outside"));
        Files.createSymbolicLink(folder.resolve("kind=even"), outside);

        assertFails(ConnectorError.INVALID_PATH, () -> write(sink, 0));
        assertThat(outside).isEmptyDirectory();
    }

    @Test
    void aDamagedOrForgedRecordIsRefused() throws IOException {
        write(open(1), 0);
        Path record = folder.resolve(".freshet/" + checkpoint + "/.commit-1");
        Files.writeString(record, Files.readString(record).replace("\n0\n", "\n9\n"));
        assertFails(ConnectorError.UNREADABLE_BOOKKEEPING, () -> open(1));

        Files.write(
                record,
                new CommitRecord(0, List.of(new Piece(".part-0", "../out", "json", 1, 0)), List.of()).toBytes());
        assertFails(ConnectorError.UNREADABLE_BOOKKEEPING, () -> open(1));
    }

    @Test
    void definitionsThatCannotWorkAreRefused() {
        StructType nested = StructType.of(ID, new Field("tags", new ArrayType(SimpleType.STRING)));

        assertFails(ConnectorError.UNSUPPORTED_OUTPUT_MODE, () -> check(SCHEMA, OutputMode.UPDATE));
        assertFails(ConnectorError.COLUMN_ALREADY_EXISTS, () -> check(StructType.of(ID, ID), OutputMode.APPEND));
        assertFails(
                ConnectorError.ALL_PARTITION_COLUMNS_NOT_ALLOWED, () -> check(SCHEMA, OutputMode.APPEND, "id", "kind"));
        assertFails(ConnectorError.INVALID_PARTITION_COLUMN_DATA_TYPE, () -> check(nested, OutputMode.APPEND, "tags"));
        assertFails(ConnectorError.PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA, () -> check(SCHEMA, OutputMode.APPEND, "knd"))
                .hasMessageContaining("Did you mean `kind`?");
    }

    private void check(StructType schema, OutputMode mode, String... partitionBy) {
        JSON.check(context(1, schema, Map.of(), partitionBy).definition(), schema, mode);
    }
}
