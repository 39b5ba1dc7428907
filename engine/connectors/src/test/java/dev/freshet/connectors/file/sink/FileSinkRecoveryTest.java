package dev.freshet.connectors.file.sink;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.connectors.ConnectorError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSinkRecoveryTest extends SinkFolder {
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
}
