package dev.freshet.connectors.file.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Ledger;
import dev.freshet.connectors.MemoryLedger;
import dev.freshet.connectors.TestTable;
import dev.freshet.connectors.file.listing.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoticesTest extends InFolder {
    private static final Map<String, String> A_MINUTE = Map.of("maxFileAge", "1m");

    @Test
    void aFileThatChangedAfterItWasReadIsReportedOnceEvenAcrossACrash() throws IOException {
        put(1, "grown", "replaced", "same");
        TestTable table = lines(Map.of());
        table.next();
        Files.writeString(folder().resolve("grown"), "more\n", StandardOpenOption.APPEND);
        put(2, "replaced");
        table.plan().restart();

        assertThat(table.next()).isEmpty();
        assertThat(table.rejects()).extracting(BadRecord::origin).containsExactlyInAnyOrder("grown", "replaced");
        assertThat(table.rejects().get(0).detail()).contains("changed after it was read");
        assertThat(metrics(table)).containsEntry("numFilesChanged", "2");

        put(3, "grown");
        table.restart();
        assertThat(table.splits()).isEmpty();
        assertThat(metrics(table)).containsOnlyKeys("numFilesOutstanding");
    }

    @Test
    void aTableThatFailsOnBadRecordsReportsAChangeInItsMetricsAlone() throws IOException {
        put(1, "a");
        TestTable table = lines(Map.of("onBadRecord", "fail"));
        table.next();
        put(2, "a");
        table.next();

        assertThat(table.rejects()).isEmpty();
        assertThat(metrics(table)).containsEntry("filesChanged", "a");
    }

    @Test
    void aFileThatChangesWhileItWaitsIsReadAsItIsThen() throws IOException {
        put(1, "a", "b");
        TestTable table = lines(Map.of("maxFilesPerTrigger", "1"));
        table.next();
        write("b", "quite another\n");

        assertThat(table.nextValues()).containsExactly("quite another");
        assertThat(table.next()).isEmpty();
        assertThat(table.rejects()).isEmpty();
    }

    @Test
    void everyFileOfALargeFolderIsReviewedInTurn() throws IOException {
        put(1, IntStream.range(1000, 2500).mapToObj(String::valueOf).toArray(String[]::new));
        TestTable table = lines(Map.of());
        table.next();
        put(2, "1000", "1700", "2499");
        table.next();
        table.next();

        assertThat(table.rejects()).extracting(BadRecord::origin).containsExactlyInAnyOrder("1000", "1700", "2499");
    }

    @Test
    void aFileThatArrivesTooOldIsReportedOnceAndReadWhenItIsNoLongerSo() throws IOException {
        put(1, "there-at-first");
        put(1000, "newest");
        TestTable table = lines(A_MINUTE);
        assertThat(table.nextValues()).containsExactly("there-at-first", "newest");

        table.restart();
        put(939, "late", "touched");
        put(940, "in-time");
        assertThat(table.nextValues()).containsExactly("in-time");
        assertThat(metrics(table)).containsEntry("filesTooOld", "late, touched");

        table.restart();
        put(999, "touched");
        assertThat(table.nextValues()).containsExactly("touched");
        table.redefine(Map.of("maxFileAge", "1d"));
        assertThat(table.nextValues()).containsExactly("late");
        assertThat(table.rejects()).extracting(BadRecord::origin).containsExactly("late", "touched");
    }

    @Test
    void aFileFromTheFutureMakesNoOtherTooOld() throws IOException {
        put(1_000_000, "future");
        TestTable table = lines(A_MINUTE).with(Clock.fixed(Instant.ofEpochSecond(100), ZoneOffset.UTC));
        table.next();
        put(100, "now");

        assertThat(table.nextValues()).containsExactly("now");
    }

    @Test
    void ageDoesNotCountWhereNewFilesOvertake() throws IOException {
        put(1000, "newest");
        TestTable table = lines(Map.of("maxFileAge", "1m", "latestFirst", "true", "maxFilesPerTrigger", "1"));
        table.next();
        put(1, "old");

        assertThat(table.nextValues()).containsExactly("old");
    }

    @Test
    void anOldFileIsForgottenOnceItIsGone() throws IOException {
        put(1, "old-and-gone", "old");
        put(1000, "new-and-gone");
        TestTable table = lines(A_MINUTE);
        table.next();
        Files.delete(folder().resolve("old-and-gone"));
        Files.delete(folder().resolve("new-and-gone"));
        table.next();

        assertThat(table.ledger().entries().keySet())
                .filteredOn(key -> key.startsWith("v1/"))
                .containsExactlyInAnyOrder("v1/old", "v1/new-and-gone");
    }

    @Test
    void withoutRoomOldFilesAreForgottenAndNoLaterOptionHasThemReadAgain() {
        Ledger ledger = new MemoryLedger();
        SeenFiles seen = new SeenFiles(ledger, false);
        AgeLimit age = new AgeLimit(new Options(A_MINUTE), ledger, Clock.systemUTC(), 2);
        InputFile old = new InputFile("old", 1, 5);
        InputFile newest = new InputFile("newest", 1, 1_000_000_000);
        List.of(old, newest, new InputFile("old-but-waiting", 1, 6))
                .forEach(file -> seen.take(file, SeenFile.State.TAKEN));
        seen.release(2);
        age.advanceTo(newest);
        age.makeRoom(seen);

        assertThat(new SeenFiles(ledger, false).all())
                .extracting(SeenFile::path)
                .containsExactlyInAnyOrder("newest", "old-but-waiting");
        AgeLimit raised = new AgeLimit(Options.NONE, ledger, Clock.systemUTC(), 2);
        assertThat(raised.mayBeForgotten(old)).isTrue();
        assertThat(raised.mayBeForgotten(new InputFile("later", 1, 6))).isFalse();
    }
}
