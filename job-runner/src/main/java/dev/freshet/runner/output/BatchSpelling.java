package dev.freshet.runner.output;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.protocol.OutputPage;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
        JsonWriter writer = JsonWriter.rest(withDistinctNames(schema), timeZone);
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

    /** A JSON object holds a name once, so a second {@code a} becomes {@code a_1}, unless another column has that name. */
    private static StructType withDistinctNames(StructType schema) {
        Set<String> taken = new HashSet<>(schema.names());
        Set<String> seen = new HashSet<>();
        List<Field> fields = new ArrayList<>();
        for (Field field : schema.fields()) {
            String name = field.name();
            if (!seen.add(name)) {
                int suffix = 1;
                do {
                    name = field.name() + "_" + suffix++;
                } while (!taken.add(name));
            }
            fields.add(new Field(name, field.type()));
        }
        return new StructType(fields);
    }
}
