package dev.freshet.connectors.orc;

import static dev.freshet.connectors.columnar.Samples.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.Samples;
import dev.freshet.connectors.document.Decoded;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.EncryptionAlgorithm;
import org.apache.orc.InMemoryKeystore;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files with types and features that Freshet does not write, made by the library's own writer. */
class ForeignOrcTest {
    private static final OrcFormat FORMAT = new OrcFormat();
    private static final StructType ID = struct("id", SimpleType.INT);

    @TempDir
    Path folder;

    private final OrcFile.WriterOptions options =
            OrcFile.writerOptions(new Configuration(false)).useUTCTimestamp(true);

    /** One row, whose first column is the {@code id} 7. */
    private Path write(String otherColumns, Consumer<ColumnVector[]> fill) throws IOException {
        TypeDescription type = TypeDescription.fromString("struct<id:int," + otherColumns + ">");
        VectorizedRowBatch batch = type.createRowBatch();
        batch.size = 1;
        ((LongColumnVector) batch.cols[0]).vector[0] = 7;
        fill.accept(batch.cols);
        Path file = folder.resolve("file.orc");
        try (RawLocalFileSystem files = new RawLocalFileSystem()) {
            files.initialize(files.getUri(), options.getConfiguration());
            try (Writer writer = OrcFile.createWriter(
                    new org.apache.hadoop.fs.Path(file.toUri()),
                    options.setSchema(type).fileSystem(files))) {
                writer.addRowBatch(batch);
            }
        }
        return file;
    }

    @Test
    void hivesTextAndInstantTypesAreStringsAndTimestamps() throws IOException {
        Path file = write("a:char(4),b:varchar(9),c:timestamp with local time zone", columns -> {
            ((BytesColumnVector) columns[1]).fill("ab".getBytes(StandardCharsets.UTF_8));
            ((BytesColumnVector) columns[2]).fill("cd".getBytes(StandardCharsets.UTF_8));
            ((TimestampColumnVector) columns[3]).time[0] = 5000;
        });

        StructType schema = Samples.infer(FORMAT, file);

        assertThat(schema.sql()).isEqualTo("struct<id:int,a:string,b:string,c:timestamp>");
        assertThat(Decoded.of(FORMAT, schema, Files.readAllBytes(file)).cleanRows())
                .isEqualTo(Samples.spelled(schema, List.of(Row.of(7, "ab", "cd", Instant.ofEpochSecond(5)))));
    }

    @Test
    void aUnionMattersOnlyIfItIsRead() throws IOException {
        Path file = write("either:uniontype<int,double>", columns -> {});

        assertThat(Decoded.of(FORMAT, ID, Files.readAllBytes(file)).firstColumn())
                .containsExactly(7);
        assertThatThrownBy(() -> Samples.infer(FORMAT, file)).hasMessageContaining("`either` is uniontype");
    }

    @Test
    void anEncryptedColumnIsRejectedAndNotReadAsNulls() throws IOException {
        options.setKeyProvider(new InMemoryKeystore().addKey("key", EncryptionAlgorithm.AES_CTR_128, new byte[16]))
                .encrypt("key:secret");
        byte[] file = Files.readAllBytes(write("secret:int", columns -> {}));

        assertThat(Decoded.of(FORMAT, ID, file).firstColumn()).containsExactly(7);
        assertThat(Decoded.of(FORMAT, struct("secret", SimpleType.INT), file).problem())
                .contains("`secret` is encrypted");
    }
}
