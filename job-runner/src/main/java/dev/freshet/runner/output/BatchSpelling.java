package dev.freshet.runner.output;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.StructType;
import dev.freshet.protocol.OutputPage;
import java.time.ZoneId;
import java.util.List;

/** Spells a batch's rows as the REST API shows them. */
public final class BatchSpelling {
    private BatchSpelling() {}

    static OutputPage.Batch spell(OutputBatch batch, ZoneId timeZone) {
        return new OutputPage.Batch(
                batch.batchId(),
                batch.numRows(),
                batch.numKeptRows() < batch.numRows(),
                rows(batch.schema(), batch.chunks(), timeZone));
    }

    /** The rows as a JSON array. */
    public static String rows(StructType schema, List<Chunk> chunks, ZoneId timeZone) {
        JsonWriter writer = JsonWriter.rest(schema.withDistinctNames(), timeZone);
        TextBuffer json = new TextBuffer();
        json.append('[');
        for (Chunk chunk : chunks) {
            for (int row = 0; row < chunk.size(); row++) {
                if (json.size() > 1) {
                    json.append(',');
                }
                writer.writeRow(chunk, row, json);
            }
        }
        return json.append(']').toString();
    }
}
