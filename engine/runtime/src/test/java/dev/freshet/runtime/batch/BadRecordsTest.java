package dev.freshet.runtime.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.progress.Reject;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.harness.Events;
import dev.freshet.runtime.harness.Feed;
import dev.freshet.runtime.harness.MemoryRowLogs;
import dev.freshet.runtime.harness.MemoryStorage;
import dev.freshet.runtime.harness.Recorder;
import dev.freshet.runtime.memory.MemoryPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a query does with a bad line of a real file, under each of the table's options. */
class BadRecordsTest {
    private static final StructType SCHEMA = StructType.of(new Field("n", SimpleType.INT));
    private static final String STREAM = "SELECT n FROM files";
    private static final String STATIC = "SELECT n FROM t CROSS JOIN files";

    @TempDir
    Path folder;

    private final Feed feed = new Feed(Events.SCHEMA);
    private final Recorder sink = new Recorder();

    @BeforeEach
    void writeFile() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "1\nmany\n3\n");
        feed.add(Events.event(1, "a", 1));
    }

    @ParameterizedTest
    @CsvSource({"header,false", "onBadRecord,reject", "mode,DROPMALFORMED"})
    void aStreamCountsAndReportsTheRecordAndGoesOn(String option, String value) throws IOException {
        BatchResult batch = run(STREAM, option, value).get(0);

        assertThat(sink.rows()).containsExactly(Row.of(1), Row.of(3));
        assertThat(batch.progress().sources().get(0).numRejectedRows()).isEqualTo(1);
        assertThat(batch.rejected().rejects()).extracting(Reject::record).containsExactly("many");
    }

    @ParameterizedTest
    @CsvSource({
        STREAM + ",onBadRecord,fail",
        STREAM + ",mode,FAILFAST",
        STATIC + ",header,false",
        STATIC + ",onBadRecord,reject"
    })
    void aFailureNamesTheFileAndLine(String sql, String option, String value) {
        assertThatThrownBy(() -> run(sql, option, value)).hasMessageContaining("a.csv, line 2");
        assertThat(sink.rows()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {STREAM, STATIC})
    void permissiveModeKeepsARow(String sql) throws IOException {
        run(sql, "mode", "PERMISSIVE");

        assertThat(sink.rows()).containsExactlyInAnyOrder(Row.of(1), Row.of((Object) null), Row.of(3));
    }

    @Test
    void aBoundedReadMayDropARecord() throws IOException {
        run(STATIC, "mode", "DROPMALFORMED");

        assertThat(sink.rows()).containsExactlyInAnyOrder(Row.of(1), Row.of(3));
    }

    @Test
    void aBoundedReadNeverDropsAWholeFile() throws IOException {
        Files.writeString(folder.resolve("b.csv"), "PK\3\4");

        assertThatThrownBy(() -> run(STATIC, "mode", "DROPMALFORMED")).hasMessageContaining("b.csv: This is not text");
    }

    private List<BatchResult> run(String sql, String option, String value) throws IOException {
        Options options = new Options(Map.of("path", folder.toString(), option, value));
        TableDefinition files =
                new TableDefinition("files", "csv", options, SCHEMA, sql.equals(STATIC), null, null, null);
        Relations relations = new Relations(List.of(feed.table(null), files), List.of());
        QueryDefinition definition = new QueryDefinition(
                "q", sql, relations, OutputMode.APPEND, Trigger.DEFAULT, Recorder.SINK, Conf.DEFAULT);
        SourceProvider csv = Plugins.load(getClass().getClassLoader()).source("csv");
        Plugins plugins = new Plugins(List.of(feed, csv), List.of(sink), List.of());
        UUID id = UUID.randomUUID();
        Run run = new Run(definition, id, id, new Epoch(1), new MemoryStorage(), new MemoryRowLogs(), false);
        Environment environment =
                new Environment(plugins, Runnable::run, 1, Clock.systemUTC(), MemoryPool.ofHeap(), 1500);
        try (MicroBatches batches = MicroBatches.open(run, environment, () -> {})) {
            return SteppedQuery.catchUp(batches);
        }
    }
}
