package dev.freshet.connectors.file.source;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Folders as Spark's sinks leave them. The log's paths name another place, as after a copy. */
class SparkFolderTest extends InFolder {
    private void commit(String batch, String... uris) throws IOException {
        String entry = """

                {"path":"hdfs://elsewhere/k=0/%s","size":1,"isDir":false,"modificationTime":1,\
                "blockReplication":1,"blockSize":33554432,"action":"add"}""";
        write(
                "_spark_metadata/" + batch,
                "v1" + Stream.of(uris).map(entry::formatted).collect(Collectors.joining()));
    }

    @Test
    void aBatchJobsMarkersAndChecksumsAreIgnored() throws IOException {
        put(1, "_SUCCESS", "._SUCCESS.crc", "k=1/.part-0.crc", "k=1/part-0", "_temporary/0/part-1");

        assertThat(lines(Map.of()).nextValues()).containsExactly("k=1/part-0");
    }

    @Test
    void aFileIsReadOnlyOnceSparkHasCommittedItAndThenWhole() throws IOException {
        put(1, "k=a b%3A/part-0", "k=failed/part-0", "part-1");
        commit("0", "k=a%20b%253A/part-0");
        TestTable table = lines(Map.of());
        assertThat(table.nextValues()).containsExactly("k=a b%3A/part-0");

        write("part-1", "now whole\n");
        write("_spark_metadata/.1.tmp", "v1\n{\"pa");
        assertThat(table.next()).isEmpty();
        commit("1", "part-1");
        assertThat(table.nextValues()).containsExactly("now whole");
        table.restart();
        assertThat(table.next()).isEmpty();
        assertThat(table.rejects()).isEmpty();
    }

    @Test
    void aCompactedBatchStandsForAllBeforeIt() throws IOException {
        put(1, "a", "b", "c", "failed");
        write("_spark_metadata/8", "is never read");
        commit("9.compact", "a", "b");
        commit("10", "c");

        assertThat(lines(Map.of()).nextValues()).containsExactly("a", "b", "c");
    }

    @Test
    void anUnknownLogIsRefusedAndAGlobPassesItBy() throws IOException {
        put(1, "a");
        write("_spark_metadata/0", "v2");

        assertFails(ConnectorError.UNREADABLE_SPARK_METADATA, lines(Map.of())::next);
        assertThat(lines(Map.of("path", folder() + "/*")).nextValues()).containsExactly("a");
    }
}
