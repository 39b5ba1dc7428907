package dev.freshet.connectors.jdbc;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a jdbc table once, as the engine reads a static one. */
final class Reading implements RowOutput {
    private static final SourceProvider PROVIDER = TestTable.PLUGINS.source("jdbc");

    final List<Row> rows = new ArrayList<>();
    final List<BadRecord> rejects = new ArrayList<>();
    int splits;

    static StructType infer(Map<String, String> options) {
        return PROVIDER.inferSchema(new Options(options), ZoneOffset.UTC);
    }

    static Reading of(Map<String, String> options, ZoneId zone, StructType schema) throws IOException {
        Reading reading = new Reading();
        try (TestTable table = new TestTable("jdbc", options, schema.fields().toArray(Field[]::new)).with(zone);
                Source source = table.openBounded()) {
            Offset start = source.initialOffset();
            for (Split split : source.splits(start, source.availableOffset(start))) {
                reading.splits++;
                split.read(reading);
            }
        }
        return reading;
    }

    static Reading of(Map<String, String> options) throws IOException {
        return of(options, ZoneOffset.UTC, infer(options));
    }

    @Override
    public void accept(Chunk chunk) {
        rows.addAll(chunk.rows());
    }

    @Override
    public void reject(BadRecord record) {
        rejects.add(record);
    }
}
