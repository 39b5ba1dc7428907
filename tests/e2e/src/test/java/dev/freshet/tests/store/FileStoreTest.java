package dev.freshet.tests.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.store.FileStores;
import dev.freshet.connectors.store.StoreError;
import dev.freshet.tests.support.Loopback;
import dev.freshet.tests.support.RemoteFileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The one contract of a store, on a local disk, HDFS and S3. */
class FileStoreTest {
    @TempDir
    Path temporary;

    private FileStore open(String kind) throws IOException {
        if (kind.equals("local")) {
            return FileStores.open(
                    new Options(Map.of("path", temporary.resolve("new/root").toString())));
        }
        RemoteFileSystem remote = RemoteFileSystem.valueOf(kind);
        return FileStores.open(new Options(remote.optionsFor(remote.newFolder())));
    }

    private static byte[] read(FileStore store, String path) throws IOException {
        try (InputStream in = Channels.newInputStream(store.open(path))) {
            return in.readAllBytes();
        }
    }

    private static void assertFails(ErrorCode code, String naming, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        FreshetException.class, e -> assertThat(e.errorCode()).isEqualTo(code))
                .hasMessageContaining(naming);
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "HDFS", "S3"})
    void filesAreReplacedMovedListedAndDeleted(String kind) throws IOException {
        String odd = "day=10%3A00 é+/a b.json";
        try (FileStore store = open(kind)) {
            assertThat(store.list("")).isEmpty();
            store.put(".hidden/.one", "old".getBytes(UTF_8));
            store.put(".hidden/.one", "newer".getBytes(UTF_8));
            store.move(".hidden/.one", odd);

            assertThat(read(store, odd)).asString(UTF_8).isEqualTo("newer");
            assertThat(store.list(".hidden")).isEmpty();
            assertThat(store.list(odd)).isEmpty();
            assertThat(store.list("day=10%3A00 é+"))
                    .singleElement()
                    .returns("a b.json", StoredFile::name)
                    .returns(5L, StoredFile::size);
            assertThat(store.stat("day=10%3A00 é+").orElseThrow().isFolder()).isTrue();
            assertThatThrownBy(() -> store.move(".hidden/.one", "other")).isInstanceOf(NoSuchFileException.class);
            assertFails(ConnectorError.INVALID_PATH, "..", () -> store.stat("a/../../b"));

            store.delete("day=10%3A00 é+");
            store.delete("never-there");
            assertThat(store.stat(odd)).isEmpty();
            assertThatThrownBy(() -> store.open(odd)).isInstanceOf(NoSuchFileException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "HDFS", "S3"})
    void aFileOfSeveralUploadPartsIsReadAtAnyPosition(String kind) throws IOException {
        byte[] bytes = new byte[20 << 20];
        new Random(1).nextBytes(bytes);
        try (FileStore store = open(kind)) {
            try (OutputStream out = store.create("staged")) {
                out.write(bytes);
            }
            store.move("staged", "big");

            try (SeekableByteChannel file = store.open("big")) {
                assertThat(file.size()).isEqualTo(bytes.length);
                for (int at : new int[] {bytes.length - 100, 0, 9 << 20}) {
                    assertThat(Channels.newInputStream(file.position(at)).readNBytes(100))
                            .isEqualTo(Arrays.copyOfRange(bytes, at, at + 100));
                }
                assertThat(file.position(bytes.length).read(ByteBuffer.allocate(1)))
                        .isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aServerThatIsDownIsNamedAsAPassingError(RemoteFileSystem remote) {
        String nobody = "127.0.0.1:" + Loopback.freePort();
        String path = remote == RemoteFileSystem.HDFS ? "hdfs://" + nobody : "s3a://lake";
        Options options = new Options(remote.optionsFor(path)).with(Map.of("fs.s3a.endpoint", "http://" + nobody));

        assertFails(StoreError.FILE_SYSTEM_UNAVAILABLE, path, () -> putWith(options));
    }

    @ParameterizedTest
    @EnumSource
    void aWrongIdentityIsRefusedForGood(RemoteFileSystem remote) {
        Options options = new Options(remote.optionsFor(remote.newFolder()))
                .with(Map.of("hdfs.user", "outsider", "fs.s3a.secret.key", "wrong"));

        assertFails(StoreError.FILE_SYSTEM_ACCESS_DENIED, "was refused", () -> putWith(options));
    }

    @Test
    void aMissingBucketIsNamed() {
        assertFails(
                ConnectorError.PATH_NOT_FOUND,
                "no bucket `other`",
                () -> putWith(new Options(RemoteFileSystem.S3.optionsFor("s3://other/x"))));
    }

    @Test
    void s3WithoutKeysDoesNotFallBackOnTheRunnersIdentity() {
        assertFails(
                StandardError.MISSING_OPTION,
                "s3.credentials",
                () -> FileStores.check(new Options(Map.of("path", "s3a://lake/x"))));
    }

    @Test
    void keysInAUriAreRefusedAndNotRepeated() {
        assertThatThrownBy(() -> FileStores.check(new Options(Map.of("path", "s3a://id:hush@lake/x"))))
                .hasMessageContaining("secrets")
                .hasMessageNotContaining("hush");
    }

    private static void putWith(Options options) throws IOException {
        try (FileStore store = FileStores.open(options)) {
            store.put("file", new byte[1]);
        }
    }
}
