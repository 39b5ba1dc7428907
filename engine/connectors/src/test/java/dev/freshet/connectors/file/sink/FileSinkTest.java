package dev.freshet.connectors.file.sink;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileSinkTest extends SinkFolder {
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
