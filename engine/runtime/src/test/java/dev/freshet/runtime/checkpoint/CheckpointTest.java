package dev.freshet.runtime.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.source.Offset;
import dev.freshet.runtime.harness.MemoryStorage;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.runtime.state.WordRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private static final StateIdentity STATE = new StateIdentity("s", "a counter", true);
    private static final long NEVER_FOLD = Long.MAX_VALUE;

    private final MemoryStorage storage = new MemoryStorage();
    private final Map<List<Long>, Long> restored = new HashMap<>();
    private long epoch;

    @Test
    void costsOneSyncABatch() throws IOException {
        Checkpoint checkpoint = open(storage, NEVER_FOLD);
        int before = storage.syncs();
        for (int i = 0; i < 10; i++) {
            runBatch(checkpoint, put(0, i, i));
        }
        assertThat(storage.syncs() - before).isEqualTo(10);
    }

    @Test
    void recoversOffsetsWatermarksLedgersStateAndTheUnfinishedBatchFromRealFiles(@TempDir Path folder)
            throws IOException {
        Storage files = new LocalStorage(folder.resolve("new/checkpoint"));
        UUID id;
        BatchPlan unfinished = new BatchPlan(2, 99, 20, Map.of("source", Offset.of(7)));
        try (Checkpoint checkpoint = open(files, NEVER_FOLD)) {
            id = checkpoint.id();
            checkpoint.bookmark().ledger("source").put("gone", "1");
            runBatch(checkpoint, put(0, 1, 10));
            checkpoint.bookmark().ledger("source").remove("gone");
            checkpoint.bookmark().ledger("source").put("kept", "2");
            runBatch(checkpoint, put(0, 1, 11));
            checkpoint.plan(unfinished, Checkpoint.Changes.NONE);
        }
        try (Checkpoint checkpoint = open(files, NEVER_FOLD)) {
            Bookmark bookmark = checkpoint.bookmark();
            assertThat(checkpoint.id()).isEqualTo(id);
            assertThat(bookmark.offset("source")).contains(Offset.of(2));
            assertThat(bookmark.watermarkMillis()).isEqualTo(10);
            assertThat(bookmark.nextWatermarkMillis()).isEqualTo(20);
            assertThat(bookmark.unfinished()).contains(unfinished);
            assertThat(bookmark.ledger("source").entries()).isEqualTo(Map.of("kept", "2"));
            assertThat(restored).isEqualTo(Map.of(List.of(0L, 1L), 11L));
        }
    }

    @Test
    void aTailTornAtAnyByteLeavesTheBatchToBeReplayedWithoutItsState() throws IOException {
        Checkpoint checkpoint = open(storage, NEVER_FOLD);
        runBatch(checkpoint, put(0, 1, 10));
        checkpoint.plan(plan(1), Checkpoint.Changes.NONE);
        String log = onlyFile("log-");
        long planned = storage.size(log);
        checkpoint.commit(changes -> changes.accept(STATE, put(0, 1, 11)), 0, Map.of());

        for (long length = planned; length < storage.size(log); length++) {
            MemoryStorage torn = storage.copy();
            torn.truncate(log, (int) length);
            assertThat(open(torn, NEVER_FOLD).bookmark().unfinished()).contains(plan(1));
            assertThat(restored).isEqualTo(Map.of(List.of(0L, 1L), 10L));
        }
    }

    @Test
    void aFlippedBitInAnyDurableByteIsAnErrorThatNamesTheFile() throws IOException {
        Checkpoint checkpoint = open(storage, 300);
        for (int i = 0; i < 4; i++) {
            runBatch(checkpoint, put(0, i, i));
        }
        checkpoint.close();
        int witnessBytes = Frames.FRAME_BYTES + 1;
        for (String file : List.of(onlyFile("snapshot-"), onlyFile("log-"))) {
            for (int at = 0; at < storage.size(file) - (file.startsWith("log-") ? witnessBytes : 0); at++) {
                MemoryStorage damaged = storage.copy();
                damaged.bytes(file)[at] ^= (byte) (1 << (at % 8));
                assertThatThrownBy(() -> open(damaged, 300))
                        .as("byte %d of %s", at, file)
                        .isInstanceOf(FreshetException.class)
                        .hasMessageContaining(file);
            }
        }
    }

    @Test
    void aMissingSegmentIsAnErrorAndNotAnEmptyState() throws IOException {
        runBatch(open(storage, NEVER_FOLD), put(0, 1, 10));
        String first = onlyFile("log-");
        runBatch(open(storage, NEVER_FOLD), put(0, 2, 20));
        storage.delete(first);
        assertThatThrownBy(() -> open(storage, NEVER_FOLD)).hasMessageContaining(first + " is missing");
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws IOException {
        runBatch(open(storage, NEVER_FOLD), put(0, 1, 10));
        storage.bytes(onlyFile("epoch-"))[0] = Frames.VERSION + 1;
        List<String> before = storage.list();
        assertThatThrownBy(() -> open(storage, NEVER_FOLD)).hasMessageContaining("newer release");
        assertThat(storage.list()).isEqualTo(before);
    }

    @Test
    void aDeposedRunCannotPlanAndWhatItWritesIsIgnored() throws IOException {
        Checkpoint deposed = open(storage, NEVER_FOLD);
        runBatch(deposed, put(0, 1, 10));
        deposed.plan(plan(1), Checkpoint.Changes.NONE);
        Checkpoint successor = open(storage, NEVER_FOLD);

        deposed.commit(changes -> changes.accept(STATE, put(0, 1, -1)), 0, Map.of());
        assertThatThrownBy(() -> deposed.plan(plan(2), Checkpoint.Changes.NONE))
                .isInstanceOfSatisfying(
                        FreshetException.class, e -> assertThat(e.errorCode()).isEqualTo(StandardError.FENCED));
        successor.commit(changes -> changes.accept(STATE, put(0, 2, 20)), 0, Map.of());

        assertThat(open(storage, NEVER_FOLD).bookmark().nextBatchId()).isEqualTo(2);
        assertThat(restored).isEqualTo(Map.of(List.of(0L, 1L), 10L, List.of(0L, 2L), 20L));
    }

    @Test
    void aRunWithAnOlderEpochCannotOpen() throws IOException {
        epoch = 5;
        Checkpoint current = open(storage, NEVER_FOLD);
        epoch = 2;
        assertThatThrownBy(() -> open(storage, NEVER_FOLD)).hasMessageContaining("later run");
        runBatch(current, put(0, 1, 10));
        assertThat(current.bookmark().nextBatchId()).isEqualTo(1);
    }

    @Test
    void aFoldThatIsShortOfMemoryWritesTheSameSnapshot() throws IOException {
        Random random = new Random(2);
        try (Checkpoint checkpoint = open(storage, NEVER_FOLD)) {
            for (int i = 0; i < 400; i++) {
                int bucket = random.nextInt(3);
                int key = random.nextInt(100);
                runBatch(
                        checkpoint,
                        i % 4 == 0 ? new StateChange.Remove(bucket, WordRows.of(key)) : put(bucket, key, i));
            }
        }

        assertThat(snapshotWithin(3000)).hasSizeGreaterThan(1000).isEqualTo(snapshotWithin(Long.MAX_VALUE));
    }

    private byte[] snapshotWithin(long memoryBytes) throws IOException {
        MemoryStorage copy = storage.copy();
        Segment next = new Segment(epoch + 1, 0);
        Fence fence = Fence.claim(copy, new Epoch(epoch + 1));
        new Compaction(copy, fence, Chain.find(copy), next, Set.of(STATE.id()), memoryBytes).run();
        return copy.bytes(next.snapshotName());
    }

    @Test
    void foldingKeepsExactlyTheLiveRowsAndTheFolderStaysSmall() throws IOException {
        Random random = new Random(1);
        Map<List<Long>, Long> expected = new HashMap<>();
        Checkpoint checkpoint = open(storage, 1000);
        for (int batch = 0; batch < 2000; batch++) {
            long oldest = batch / 100;
            StateChange change = random.nextInt(20) == 0
                    ? new StateChange.Expire(oldest - 1)
                    : random.nextInt(4) == 0
                            ? new StateChange.Remove(oldest + random.nextInt(3), WordRows.of(random.nextInt(10)))
                            : put(oldest + random.nextInt(3), random.nextInt(10), batch);
            apply(change, expected);
            runBatch(checkpoint, change);
            if (random.nextInt(100) == 0) {
                checkpoint.close();
                checkpoint = open(storage, 1000);
                assertThat(restored).isEqualTo(expected);
            }
        }
        assertThat(storage.list().stream()
                        .mapToInt(file -> storage.bytes(file).length)
                        .sum())
                .isLessThan(5000);
    }

    @Test
    void aLogThatIsOneLargeBatchIsNotFolded() throws IOException {
        try (Checkpoint checkpoint = open(storage, 100)) {
            runBatch(checkpoint, new StateChange.Put(0, WordRows.of(1), WordRows.of(new long[2000])));
        }

        assertThat(storage.list()).noneMatch(file -> file.startsWith("snapshot-"));
    }

    @Test
    void runsThatEndBeforeTheirFoldBeginsStillKeepTheLogSmall() throws IOException {
        for (int run = 0; run < 12; run++) {
            try (Checkpoint checkpoint =
                    Checkpoint.open(storage, new Epoch(++epoch), Map.of(STATE, change -> {}), neverRun -> {}, 1000)) {
                for (int batch = 0; batch < 20; batch++) {
                    runBatch(checkpoint, put(0, 1, run));
                }
            }
        }

        assertThat(storage.list().stream()
                        .mapToInt(file -> storage.bytes(file).length)
                        .sum())
                .isLessThan(6000);
        open(storage, NEVER_FOLD);
        assertThat(restored).isEqualTo(Map.of(List.of(0L, 1L), 11L));
    }

    @Test
    void wordsOfEveryLengthComeBackAsTheyWereWritten() {
        Random random = new Random(3);
        for (int count = 0; count < 200; count++) {
            long[] words = LongStream.generate(() -> random.nextLong() >> random.nextInt(Long.SIZE))
                    .limit(count)
                    .toArray();
            ByteWriter writer = new ByteWriter();
            writer.words(words, count);

            assertThat(new ByteReader(Arrays.copyOf(writer.bytes(), writer.size())).words(count))
                    .isEqualTo(words);
        }
    }

    @Test
    void manyRestartsDoNotPileUpFiles() throws IOException {
        for (int restart = 0; restart < 100; restart++) {
            try (Checkpoint checkpoint = open(storage, NEVER_FOLD)) {
                runBatch(checkpoint, put(0, restart, restart));
            }
        }
        open(storage, NEVER_FOLD);
        assertThat(restored).hasSize(100);
        assertThat(storage.list()).hasSizeLessThan(22);
    }

    @Test
    void runsThatEndBeforeTheirFoldBeginsStillShrinkTheLog() throws IOException {
        for (int run = 0; run < 12; run++) {
            try (Checkpoint checkpoint =
                    Checkpoint.open(storage, new Epoch(++epoch), Map.of(STATE, change -> {}), neverRun -> {}, 300)) {
                for (int batch = 0; batch < 10; batch++) {
                    runBatch(checkpoint, put(0, 1, run));
                }
            }
            assertThat(storage.list()).hasSizeLessThan(8);
        }

        open(storage, NEVER_FOLD);
        assertThat(restored).isEqualTo(Map.of(List.of(0L, 1L), 11L));
    }

    private Checkpoint open(Storage folder, long foldBytes) throws IOException {
        restored.clear();
        return Checkpoint.open(
                folder, new Epoch(++epoch), Map.of(STATE, change -> apply(change, restored)), Runnable::run, foldBytes);
    }

    private String onlyFile(String prefix) {
        List<String> files =
                storage.list().stream().filter(file -> file.startsWith(prefix)).toList();
        assertThat(files).hasSize(1);
        return files.get(0);
    }

    private static void runBatch(Checkpoint checkpoint, StateChange change) throws IOException {
        long batchId = checkpoint.bookmark().nextBatchId();
        checkpoint.plan(plan(batchId), Checkpoint.Changes.NONE);
        checkpoint.commit(changes -> changes.accept(STATE, change), (batchId + 1) * 10, Map.of());
    }

    private static BatchPlan plan(long batchId) {
        return new BatchPlan(batchId, 1000 + batchId, batchId * 10, Map.of("source", Offset.of(batchId + 1)));
    }

    private static StateChange put(long bucket, long key, long value) {
        return new StateChange.Put(bucket, WordRows.of(key), WordRows.of(value));
    }

    private static void apply(StateChange change, Map<List<Long>, Long> state) {
        if (change instanceof StateChange.Put put) {
            for (int row = 0; row < put.keys().size(); row++) {
                state.put(
                        List.of(put.bucket(), put.keys().words()[row]),
                        put.values().words()[row]);
            }
        } else if (change instanceof StateChange.Remove remove) {
            state.remove(List.of(remove.bucket(), remove.keys().words()[0]));
        } else {
            state.keySet().removeIf(key -> key.get(0) <= ((StateChange.Expire) change).lastBucket());
        }
    }
}
