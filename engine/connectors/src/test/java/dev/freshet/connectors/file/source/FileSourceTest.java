package dev.freshet.connectors.file.source;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.error.StandardError;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileSourceTest extends InFolder {
    @Test
    void eachFileIsReadOnceOldestFirstThenByName() throws IOException {
        TestTable table = lines(Map.of());
        assertThat(table.next()).as("no folder yet").isEmpty();
        put(20, "b", "a");
        put(10, "c");
        assertThat(table.nextValues()).containsExactly("c", "a", "b");

        table.restart();
        put(30, "a");
        put(5, "older");
        assertThat(table.nextValues()).containsExactly("older");
    }

    @Test
    void aMovedFolderIsNotReadAgainButAnotherWithTheSameNamesIs() throws IOException {
        put(1, "a", "b");
        TestTable table = lines(Map.of());
        table.next();
        table.redefine(
                Map.of("path", Files.move(folder(), temporary.resolve("moved")).toString()));
        assertThat(table.next()).isEmpty();

        put(2, "a");
        table.redefine(Map.of("path", folder().toString()));
        assertThat(table.nextValues()).containsExactly("a");
        table.restart();
        put(3, "b");
        assertThat(table.nextValues()).containsExactly("b");
    }

    @Test
    void aFileIsSeenByTheVeryNextLook() throws IOException {
        TestTable table = lines(Map.of());
        for (int number = 0; number < 300; number++) {
            put(1, "file" + number);
            assertThat(table.nextValues()).containsExactly("file" + number);
            assertThat(table.next()).isEmpty();
        }
    }

    @Test
    void hiddenAndTemporaryFilesAndPlainSubFoldersAreIgnored() throws IOException {
        put(1, ".hidden", "_SUCCESS", "a._COPYING_", "sub/b", "_temporary/c", "day=1/d", "e");

        assertThat(lines(Map.of()).nextValues()).containsExactly("day=1/d", "e");
        assertThat(lines(Map.of("recursiveFileLookup", "true")).nextValues()).containsExactly("day=1/d", "e", "sub/b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {"*.json a.json|b.json", "*.{csv,txt} a.csv|c+.txt", "[!a].* b.json", "c+.??? c+.txt"})
    void aGlobPicksFilesByName(String glob, String expected) throws IOException {
        put(1, "a.csv", "a.json", "b.json", "c+.txt");

        assertThat(lines(Map.of("pathGlobFilter", glob)).nextValues()).isEqualTo(List.of(expected.split("\\|", -1)));
    }

    @Test
    void maxFilesPerTriggerLimitsABatch() throws IOException {
        put(1, "a", "b", "c");
        TestTable table = lines(Map.of("maxFilesPerTrigger", "2"));

        assertThat(table.nextValues()).containsExactly("a", "b");
        assertThat(table.nextValues()).containsExactly("c");
    }

    @Test
    void latestFirstLetsANewFileOvertakeTheBacklogEvenAcrossACrash() throws IOException {
        put(1, "a", "b", "c", "d");
        TestTable table = lines(Map.of("maxFilesPerTrigger", "2", "latestFirst", "true"));
        assertThat(table.nextValues()).containsExactly("d", "c");

        put(2, "new");
        table.plan().restart();
        put(3, "newer");
        assertThat(table.nextValues()).containsExactlyInAnyOrder("new", "b");
        assertThat(table.nextValues()).containsExactlyInAnyOrder("newer", "a");
        assertThat(table.next()).isEmpty();
    }

    @Test
    void whatAFlushWaitsForIsNotReachedWhileAnOvertakenFileWaits() throws IOException {
        put(1, "a", "b");
        TestTable table = lines(Map.of("maxFilesPerTrigger", "1", "latestFirst", "true"));
        Source source = table.source();
        Offset awaited = source.availableOffset(source.initialOffset());
        assertThat(table.nextValues()).containsExactly("b");
        put(2, "c");
        assertThat(table.nextValues()).containsExactly("c");
        assertThat(table.committed().covers(awaited)).isFalse();

        table.restart();
        assertThat(table.nextValues()).containsExactly("a");
        assertThat(table.committed().covers(awaited)).isTrue();
        assertThat(table.committed().covers(table.source().availableOffset(table.committed())))
                .isTrue();
    }

    @Test
    void maxBytesPerTriggerLimitsABatchThatStillTakesOneFile() throws IOException {
        put(1, "a", "b", "c-is-long", "d");
        TestTable table = lines(Map.of("maxBytesPerTrigger", "5"));
        assertThat(table.nextValues()).containsExactly("a", "b");
        assertThat(table.nextValues()).containsExactly("c-is-long");
        assertThat(table.nextValues()).containsExactly("d");

        TestTable latest = lines(Map.of("maxBytesPerTrigger", "12", "latestFirst", "true"));
        assertThat(latest.nextValues()).containsExactly("d", "c-is-long");
        assertThat(latest.nextValues()).containsExactly("b", "a");
        assertFails(
                ConnectorError.CONFLICTING_OPTIONS,
                () -> lines(Map.of("maxBytesPerTrigger", "1k", "maxFilesPerTrigger", "1")));
    }

    @Test
    void fileNameOnlyPassesOverANamesakeInAnotherFolderOrUnderAnotherPath() throws IOException {
        put(1, "k=1/a");
        put(2, "k=2/a", "k=2/b");
        TestTable table = lines(Map.of("fileNameOnly", "true"));
        assertThat(table.nextValues()).containsExactly("k=1/a", "k=2/b");

        put(3, "other/b", "other/c");
        table.redefine(Map.of("path", folder().resolve("other").toString()));
        assertThat(table.nextValues()).containsExactly("other/c");
    }

    @Test
    void modifiedAfterAndBeforeLeaveOutTheirBoundsAndTakeTheTimeZone() throws IOException {
        put(10, "a");
        put(11, "b");
        put(12, "c");
        Map<String, String> between = Map.of(
                "modifiedAfter", "1970-01-01T01:00:10", "modifiedBefore", "1970-01-01T01:00:12", "timeZone", "+01:00");

        assertThat(lines(between).nextValues()).containsExactly("b");
        assertFails(StandardError.INVALID_OPTION_VALUE, () -> lines(Map.of("modifiedAfter", "10:00")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "*.txt a.txt",
                "* a.txt|x1/b.txt|x1/k=1/c.txt|x2/d.csv|y[1]/e.txt",
                "x?/*.{txt,csv} x1/b.txt|x2/d.csv",
                "*/deep/* x2/deep/f.txt",
                "y\\[1] y[1]/e.txt",
                "{..,x2}/*.csv x2/d.csv"
            })
    void aGlobInThePathPicksFilesAndFolders(String glob, String expected) throws IOException {
        put(1, "a.txt", "x1/b.txt", "x1/k=1/c.txt", "x2/d.csv", "x2/deep/f.txt", "y[1]/e.txt", "_tmp/g.txt");
        Files.writeString(temporary.resolve("outside.csv"), "outside");

        assertThat(lines(Map.of("path", folder() + "/" + glob)).nextValues())
                .isEqualTo(List.of(expected.split("\\|", -1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"*/../../*", "\\.\\./*", "[.][.]/*", "link*/*", "link*"})
    void aGlobDoesNotLeadOutOfTheFolder(String glob) throws IOException {
        put(1, "sub/a");
        Files.writeString(temporary.resolve("outside"), "outside");
        Files.createSymbolicLink(folder().resolve("link"), temporary);

        assertThat(lines(Map.of("path", folder() + "/" + glob)).next()).isEmpty();
    }

    @Test
    void aFolderThatAGlobMatchesLaterIsReadAndFillsItsColumn() throws IOException {
        TestTable table = table("csv", Map.of("path", folder() + "/id=1*"), new Field("k", SimpleType.STRING), ID);
        assertThat(table.next()).isEmpty();
        write("id=12/a.csv", "x\n");
        write("id=22/a.csv", "y\n");

        assertThat(table.next()).containsExactly(Row.of("x", 12));
    }

    @Test
    void aReplayReadsOnlyTheBytesThatWereFirstSeen() throws IOException {
        Path file = write("a", "first\n");
        TestTable table = lines(Map.of()).plan();
        table.restart();
        Files.writeString(file, "second\n", StandardOpenOption.APPEND);

        assertThat(table.nextValues()).containsExactly("first");
    }

    @Test
    void aFileThatVanishedFailsTheQueryUnlessItMayBeSkipped() throws IOException {
        put(1, "gone", "shrunk", "kept");
        TestTable strict = lines(Map.of()).plan();
        TestTable lenient = lines(Map.of("ignoreMissingFiles", "true")).plan();
        Files.delete(folder().resolve("gone"));
        write("shrunk", "x");

        assertFails(ConnectorError.FILE_NOT_EXIST, strict::next)
                .hasMessageContainingAll("`gone`", "ignoreMissingFiles");
        assertThat(lenient.nextValues()).containsExactly("kept");
    }

    @Test
    void aLargeFileIsCutAndSmallOnesArePacked() throws IOException {
        List<Integer> ids = IntStream.range(0, 60_000).boxed().toList();
        String padding = ",\"padding\":\"" + "x".repeat(40) + "\"}\n";
        write("large", ids.stream().map(id -> "{\"id\":" + id + padding).collect(Collectors.joining()));
        TestTable table = table("json", Map.of(), ID);
        assertThat(table.splits()).hasSizeGreaterThan(1);
        assertThat(table.nextValues()).isEqualTo(ids);

        for (int id = 0; id < 30; id++) {
            write("small" + id, "{\"id\":" + id + "}");
        }
        assertThat(table.splits()).hasSize(1);
        assertThat(table.next()).hasSize(30);
    }

    @Test
    void gzipIsUnpackedAndOtherArchivesAreRejected() throws IOException {
        write("broken.gz", "not gzip");
        write("other.zst", "zstd");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder().resolve("good.csv.gz")))) {
            packed.write("id\n1\n2\n".getBytes(StandardCharsets.UTF_8));
        }
        TestTable table = table("csv", Map.of("header", "true"), ID);

        assertThat(table.nextValues()).containsExactly(1, 2);
        assertThat(table.rejects()).extracting(BadRecord::origin).containsExactlyInAnyOrder("broken.gz", "other.zst");
    }

    @Test
    void aBadRecordNamesItsFileAndLine() throws IOException {
        write("a.json", "{\"id\":1}\n{\"id\":\"x\"}\n{\"id\":3}\n");
        TestTable table = table("json", Map.of(), ID);

        assertThat(table.nextValues()).containsExactly(1, 3);
        assertThat(table.rejects().get(0).origin()).startsWith("a.json").endsWith("2");
    }

    @Test
    void foldersFillTheirColumnsWhereverTheyAreDeclared() throws IOException {
        Field day = new Field("day", SimpleType.DATE);
        write("DAY=2026-03-01/other=x/a.csv", "1\n");
        write("day=__HIVE_DEFAULT_PARTITION__/b.csv", "2\n");
        write("day=soon/c.csv", "3\n");
        TestTable table = table("csv", Map.of(), day, ID);

        assertThat(table.next()).containsExactlyInAnyOrder(Row.of(LocalDate.of(2026, 3, 1), 1), Row.of(null, 2));
        assertThat(table.rejects().get(0).detail()).contains("'soon'", "date");
        assertThat(table("csv", Map.of(), day, ID).reading(day).next()).hasSize(2);
        assertThat(table("csv", Map.of(), day, ID).reading().next()).containsExactly(Row.of(), Row.of());
    }

    @Test
    void linksAreNotFollowedOutOfTheFolder() throws IOException {
        Path outside = Files.createDirectory(temporary.resolve("outside"));
        Path secret = Files.writeString(outside.resolve("secret"), "a long secret\n");
        Files.createSymbolicLink(folder().resolve("inner"), write(".data/real", "inside\n"));
        Files.createSymbolicLink(folder().resolve("outer"), secret);
        Files.createSymbolicLink(folder().resolve("sub"), outside);
        Files.createSymbolicLink(folder().resolve("loop"), folder().resolve("loop"));
        TestTable table = lines(Map.of("recursiveFileLookup", "true"));
        assertThat(table.nextValues()).containsExactly("inside");

        Path swapped = write("swapped", "x\n");
        table.plan();
        Files.delete(swapped);
        Files.createSymbolicLink(swapped, secret);
        assertFails(ConnectorError.FILE_NOT_EXIST, table::next);
    }

    @Test
    void thePathMayBeOneFileOrAUri() throws IOException {
        put(1, "a b", "c");

        assertThat(lines(Map.of("path", folder().resolve("a b").toUri().toString()))
                        .nextValues())
                .containsExactly("a b");
    }

    @Test
    void badPathsAreRefused() {
        assertFails(StandardError.UNSUPPORTED_FEATURE, () -> lines(Map.of("path", "ftp://host/in")));
        assertFails(ConnectorError.INVALID_PATH, () -> lines(Map.of("path", folder() + "/{a/b,c}")));
        assertFails(StandardError.INVALID_OPTION_VALUE, () -> lines(Map.of("pathGlobFilter", "{a")));
        assertFails(StandardError.MISSING_OPTION, () -> new TestTable("text", Map.of()));
        assertFails(ConnectorError.PATH_NOT_FOUND, () -> lines(Map.of()).openBounded());
    }
}
