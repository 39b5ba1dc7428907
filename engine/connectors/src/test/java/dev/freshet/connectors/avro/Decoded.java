package dev.freshet.connectors.avro;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.Row;
import java.util.ArrayList;
import java.util.List;

/** What a decoder gave. */
record Decoded(List<Row> rows, List<BadRecord> rejects) implements RowOutput {
    Decoded() {
        this(new ArrayList<>(), new ArrayList<>());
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
