package dev.freshet.connectors.file.source;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Offset;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CleanSourceTest extends InFolder {
    private static final Map<String, String> DELETE = Map.of("cleanSource", "delete");

    private Map<String, String> archiveTo(String folder) {
        return Map.of(
                "cleanSource",
                "archive",
                "sourceArchiveDir",
                temporary.resolve(folder).toString());
    }

    private List<String> allFiles() throws IOException {
        try (Stream<Path> tree = Files.walk(temporary)) {
            return tree.filter(Files::isRegularFile)
                    .map(file -> temporary.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aFileIsDeletedOnlyOnceItIsCommittedAndItsNameIsThenFree() throws IOException {
        put(1, "a", "b");
        TestTable table = lines(Map.of("cleanSource", "delete", "maxFilesPerTrigger", "1"));
        table.plan().restart();
        table.source().commit(table.committed());
        assertThat(allFiles()).containsExactly("in/a", "in/b");

        assertThat(table.nextValues()).containsExactly("a");
        assertThat(allFiles()).containsExactly("in/b");
        table.next();
        table.restart();
        put(2, "a");
        assertThat(table.nextValues()).containsExactly("a");
        assertThat(allFiles()).isEmpty();
    }

    @Test
    void aFileWithARejectIsNotDeleted() throws IOException {
        write("good", "{\"id\":1}");
        write("bad", "{\"id\":2}\n{oops}");
        write("other.zip", "zip");
        table("json", DELETE, ID).next();

        assertThat(allFiles()).containsExactly("in/bad", "in/other.zip");
    }

    @Test
    void afterACrashTheNextRunDeletesWhatWasWhollyReadAndHasNotChanged() throws IOException {
        write("good", "{\"id\":1}");
        write("bad", "{oops}");
        write("grown", "{\"id\":2}\n");
        TestTable table = table("json", DELETE, ID);
        Offset end = table.source().availableOffset(Offset.of(0));
        table.restart();
        write("grown", "{\"id\":2}\n{\"id\":3}\n");
        table.source().commit(end);

        assertThat(allFiles()).containsExactly("in/bad", "in/grown");
    }

    @Test
    void turningItOnLeavesTheFilesThatWereReadBefore() throws IOException {
        put(1, "before");
        TestTable table = lines(Map.of());
        table.next();
        table.redefine(DELETE);
        put(2, "after");
        table.next();

        assertThat(allFiles()).containsExactly("in/before");
    }

    @Test
    void underFileNameOnlyADeletedFileStaysKnown() throws IOException {
        put(1, "k=1/a");
        TestTable table = lines(Map.of("cleanSource", "delete", "fileNameOnly", "true"));
        table.next();
        put(2, "k=2/a");

        assertThat(table.next()).isEmpty();
        assertThat(allFiles()).containsExactly("in/k=2/a");
    }

    @Test
    void theArchiveKeepsFoldersAndReplacesNothing() throws IOException {
        TestTable table = lines(archiveTo("done/here"));
        put(1, "k=1/a.txt");
        table.next();
        put(2, "k=1/a.txt");
        table.next();

        assertThat(allFiles()).containsExactly("done/here/k=1/a-2000.txt", "done/here/k=1/a.txt");
    }

    @Test
    void theArchiveMayBeASubFolderThatIsNotRead() throws IOException {
        put(1, "a");
        TestTable table = lines(archiveTo("in/done"));
        table.next();

        assertThat(table.next()).isEmpty();
        assertThat(allFiles()).containsExactly("in/done/a");
    }

    @Test
    void aFileThatCannotBeArchivedIsReportedAndNotReadAgain() throws IOException {
        Files.writeString(temporary.resolve("done"), "a file is in the way");
        put(1, "a");
        TestTable table = lines(archiveTo("done"));
        table.next();

        assertThat(table.next()).isEmpty();
        assertThat(metrics(table)).containsEntry("filesNotCleaned", "a");
        assertThat(allFiles()).containsExactly("done", "in/a");
    }

    @ParameterizedTest
    @CsvSource({"in, in", "in, .", "in, in/k=1", "in/*, in/done", "in/*/x, in/done"})
    void anArchiveThatTheTableWouldReadIsRefused(String path, String archive) {
        Options options = new Options(archiveTo(archive)).with(Map.of("path", temporary + "/" + path));

        assertFails(ConnectorError.INVALID_PATH, () -> lines(options.values())).hasMessageContaining("read again");
    }

    @Test
    void archivingNeedsAFolderOnTheSameFileSystem() {
        assertFails(StandardError.MISSING_OPTION, () -> lines(Map.of("cleanSource", "archive")));
        assertFails(
                        ConnectorError.INVALID_PATH,
                        () -> lines(Map.of("cleanSource", "archive", "sourceArchiveDir", "hdfs://localhost/done")))
                .hasMessageContaining("same file system");
    }
}
