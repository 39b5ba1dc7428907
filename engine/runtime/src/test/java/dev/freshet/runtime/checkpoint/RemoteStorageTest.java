package dev.freshet.runtime.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How files become pieces. The pieces lie in a local folder here; the end-to-end tests put them on HDFS and S3. */
class RemoteStorageTest {
    private static final String NAME = "log-1-0";

    @TempDir
    Path folder;

    private Storage storage;

    @BeforeEach
    void open() throws IOException {
        storage = new RemoteStorage(FileStores.open(new Options(Map.of("path", folder.toString()))));
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    private byte[] read() throws IOException {
        try (InputStream in = storage.read(NAME)) {
            return in.readAllBytes();
        }
    }

    /** Publishes a file, and then appends and syncs the bytes in steps. */
    private void write(byte[] bytes, int step) throws IOException {
        Storage.Appender file = storage.create(NAME);
        file.append(bytes, step);
        file.publish();
        for (int from = step; from < bytes.length; from += step) {
            file.append(Arrays.copyOfRange(bytes, from, from + step), step);
            file.sync();
        }
    }

    @Test
    void manySmallSyncsLeaveFewPieces() throws IOException {
        byte[] bytes = random(200_000);

        write(bytes, 1000);

        assertThat(read()).isEqualTo(bytes);
        assertThat(storage.size(NAME)).isEqualTo(bytes.length);
        assertThat(storage.list()).containsExactly(NAME);
        assertThat(folder.toFile().list()).hasSize(4);
    }

    @Test
    void aLargeFileIsHiddenUntilItIsPublished() throws IOException {
        byte[] bytes = random(3 << 20);
        Storage.Appender file = storage.create(NAME);
        for (int i = 0; i < 5; i++) {
            file.append(bytes, bytes.length);
        }
        assertThat(storage.list()).containsExactly(NAME + Storage.UNPUBLISHED);
        assertThat(storage.exists(NAME)).isFalse();

        file.publish();

        assertThat(read()).hasSize(5 * bytes.length).startsWith(bytes).endsWith(bytes);
    }

    @Test
    void deletingAFileLeavesNoPieceAndSparesOthers() throws IOException {
        write(random(200_000), 100_000);
        Files.writeString(folder.resolve("." + NAME + ".2.draft"), "cut short");
        Files.writeString(folder.resolve(NAME + "1"), "another file");

        storage.delete(NAME);

        assertThat(folder.toFile().list()).containsExactly(NAME + "1");
    }

    @Test
    void aMissingPieceIsDamageAndNotATornTail() throws IOException {
        write(random(300_000), 100_000);
        Files.delete(folder.resolve(NAME + ".1"));

        assertThatThrownBy(this::read)
                .isInstanceOf(FreshetException.class)
                .hasMessageContaining(NAME + ".1 is missing");
    }
}
