package dev.freshet.connectors.file.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.freshet.api.option.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderScannerTest {
    @TempDir
    Path folder;

    private final Set<String> known = new HashSet<>();
    private final AtomicLong nanos = new AtomicLong();
    private final AtomicInteger namesLookedUp = new AtomicInteger();
    private FolderScanner scanner;

    @BeforeEach
    void open() {
        Predicate<String> isKnown = path -> namesLookedUp.incrementAndGet() > 0 && known.contains(path);
        scanner = new FolderScanner(
                folder,
                new Selection(new Options(Map.of("path", folder.toString())), ZoneOffset.UTC),
                isKnown,
                nanos::get);
    }

    private List<String> scan() throws IOException {
        namesLookedUp.set(0);
        List<String> found = scanner.scan().stream().map(InputFile::path).toList();
        known.addAll(found);
        return found;
    }

    /** Lets the scanner trust the folder's time stamp. */
    private void settle() throws IOException {
        scan();
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(3));
        scan();
    }

    @Test
    void aFolderIsListedUntilATickHasPassedAndThenNoMore() throws IOException {
        Files.writeString(folder.resolve("a"), "a");
        scan();
        scan();
        assertThat(namesLookedUp).hasValue(1);

        settle();
        scan();
        assertThat(namesLookedUp).hasValue(0);
    }

    @Test
    void aNewFileIsFoundThoughTheFoldersTimeWasSetBack() throws IOException {
        FileTime before = Files.getLastModifiedTime(folder);
        settle();
        // The scanner's clock was moved by hand, so the file system's must really tick as well.
        await().until(() -> Files.getLastModifiedTime(Files.writeString(folder.resolve("a"), "a"))
                        .compareTo(before)
                > 0);
        Files.setLastModifiedTime(folder, before);

        assertThat(scan()).containsExactly("a");
    }

    @Test
    void anEmptyFileWaitsForItsContent() throws IOException {
        Path file = Files.createFile(folder.resolve("a"));
        settle();
        assertThat(known).isEmpty();
        Files.writeString(file, "a");

        assertThat(scan()).containsExactly("a");
    }
}
