package dev.freshet.connectors.http;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowLog;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HttpSourceTest {
    private static final Field ID = new Field("id", SimpleType.INT);
    private static final Field TIME = new Field("time", SimpleType.TIMESTAMP);

    private final List<String> entries = new ArrayList<>();
    private int oldest;

    private TestTable table(Map<String, String> options, Field... fields) {
        return new TestTable("http", options, fields).with((table, signal) -> new RowLog() {
            @Override
            public long start() {
                return oldest;
            }

            @Override
            public long end() {
                return entries.size();
            }

            @Override
            public void read(long from, long to, Consumer<byte[]> action) {
                entries.subList(Math.max(oldest, (int) from), (int) to)
                        .forEach(entry -> action.accept(entry.getBytes(StandardCharsets.UTF_8)));
            }

            @Override
            public void close() {}
        });
    }

    @Test
    void aTableThatWouldDropPushedRowsIsRefused() {
        Options options = new Options(Map.of("mode", "DROPMALFORMED"));

        assertThatThrownBy(() -> new HttpSourceProvider().check(options, StructType.of(ID)))
                .hasMessageContaining("stored whole or refused whole");
    }

    @Test
    void aSmallBacklogIsOneSplitInOrderAndNeedsNoPolling() throws IOException {
        entries.addAll(List.of("{\"id\":1}\n{\"id\":2}\n", "", "{\"id\":3}"));
        TestTable table = table(Map.of(), ID);

        assertThat(table.splits()).hasSize(1);
        assertThat(table.nextValues()).containsExactly(1, 2, 3);
        assertThat(table.source().pollInterval()).isEmpty();
    }

    @Test
    void aLargeBacklogIsSharedWithoutLossOrRepeat() throws IOException {
        IntStream.range(0, 5000).forEach(id -> entries.add("{\"id\":" + id + "}\n"));
        TestTable table = table(Map.of(), ID);

        assertThat(table.splits()).hasSizeGreaterThan(1);
        assertThat(table.nextValues())
                .isEqualTo(IntStream.range(0, 5000).boxed().toList());
    }

    @Test
    void entriesAreReadAsCanonicalWhateverTheOptionsAndTheZone() throws IOException {
        entries.add("{\"id\":1,\"time\":\"2026-01-02T03:04:05.000006Z\"}\n");
        TestTable table = table(Map.of("timestampFormat", "dd/MM/yyyy"), ID, TIME)
                .with(ZoneId.of("Asia/Tokyo"))
                .reading(TIME);

        assertThat(table.nextValues()).containsExactly(Instant.parse("2026-01-02T03:04:05.000006Z"));
    }

    @Test
    void rowsAreCountedWhenNoColumnIsRead() throws IOException {
        entries.add("{\"id\":1}\n{\"id\":2}\n");

        assertThat(table(Map.of(), ID).reading().next()).containsExactly(Row.of(), Row.of());
    }

    @Test
    void aRowThatNoLongerFitsTheSchemaIsRejected() throws IOException {
        entries.add("{\"id\":\"one\"}\n{\"id\":2}\n");
        TestTable table = table(Map.of(), ID);

        assertThat(table.nextValues()).containsExactly(2);
        assertThat(table.rejects()).extracting(BadRecord::origin).containsExactly("events, push 0, row 1");
    }

    @Test
    void aNewQueryStartsAtTheOldestEntryAndAnOldOneNoticesAGap() throws IOException {
        entries.addAll(List.of("{\"id\":1}", "{\"id\":2}"));
        TestTable early = table(Map.of(), ID).plan();
        oldest = 1;

        assertThat(table(Map.of(), ID).nextValues()).containsExactly(2);
        assertFails(ConnectorError.DATA_LOSS, early::next);
    }

    @Test
    void aSchemaIsRequired() {
        assertFails(ConnectorError.UNABLE_TO_INFER_SCHEMA, () -> table(Map.of()));
    }
}
