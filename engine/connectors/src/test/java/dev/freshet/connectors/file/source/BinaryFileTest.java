package dev.freshet.connectors.file.source;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFileTest extends InFolder {
    private static final Field LENGTH = new Field("length", SimpleType.BIGINT);

    @ParameterizedTest
    @ValueSource(strings = {"binaryFile", "binary"})
    void eachFileIsARowOfSparksColumnsAndNothingIsUnpacked(String format) throws IOException {
        put(7, "a b.gz");
        Row row = table(format, Map.of()).next().get(0);

        assertThat(row.values().subList(0, 3))
                .containsExactly("file:" + folder() + "/a b.gz", Instant.ofEpochSecond(7), 7L);
        assertThat((byte[]) row.get(3)).asString(StandardCharsets.UTF_8).isEqualTo("a b.gz\n");
    }

    @Test
    void foldersFillFurtherColumns() throws IOException {
        put(1, "id=5/a", "b");

        assertThat(table("binaryFile", Map.of(), ID, LENGTH).next()).containsExactly(Row.of(null, 2L), Row.of(5, 7L));
    }

    @Test
    void aHugeFileIsRejectedOnlyIfItsContentIsRead() throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(write("huge", "").toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        TestTable whole = table("binaryFile", Map.of());

        assertThat(whole.next()).isEmpty();
        assertThat(whole.rejects().get(0).detail()).contains("128 MiB");
        assertThat(table("binaryFile", Map.of()).reading(LENGTH).nextValues()).containsExactly(3L << 30);
    }

    @Test
    void sparksColumnsKeepTheirTypes() {
        assertFails(
                ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                () -> table("binaryFile", Map.of(), new Field("content", SimpleType.STRING)));
    }
}
