package dev.freshet.connectors.json;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.LineEncoder;
import dev.freshet.connectors.document.PartialRows;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.List;

/** JSON objects: one on each line, pretty-printed, or in an array. */
public final class JsonFormat implements Format {
    static final Option<Boolean> MULTI_LINE =
            Option.flag("multiLine", "Whether a record may span lines. By default, the start of each file shows it.");

    @Override
    public String name() {
        return "json";
    }

    @Override
    public List<Option<?>> readOptions() {
        return DocumentOptions.after(
                List.of(MULTI_LINE),
                LenientJson.OPTIONS,
                TimeOptions.READ_OPTIONS,
                PartialRows.OPTIONS,
                ShapeReader.OPTIONS);
    }

    @Override
    public List<Option<?>> writeOptions() {
        return DocumentOptions.after(JsonWriter.OPTIONS);
    }

    /** JSON holds every type. */
    @Override
    public void check(StructType schema) {}

    @Override
    public void checkTable(StructType schema, Options options) {
        PartialRows.check(schema, options);
    }

    @Override
    public StructType inferSchema(InputStream document, String origin, Options options, ZoneId timeZone)
            throws IOException {
        return JsonSchemas.ofDocument(document, origin, options, timeZone);
    }

    @Override
    public StructType inferSchema(List<byte[]> messages, Options options, ZoneId timeZone) {
        return JsonSchemas.ofMessages(messages, options, timeZone);
    }

    @Override
    public StructType mergeSchemas(List<StructType> schemas) {
        return JsonSchemas.merge(schemas);
    }

    @Override
    public boolean splittable(Options options) {
        return DocumentOptions.of(options).allowsRanges()
                && !options.find(MULTI_LINE).orElse(false);
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        return PartialRows.decoder(
                tableSchema, readSchema, options, schema -> JsonDecoder.of(tableSchema, schema, options, timeZone));
    }

    @Override
    public Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        JsonWriter writer = JsonWriter.spark(schema, options, timeZone);
        return new LineEncoder(DocumentOptions.of(options)) {
            @Override
            protected void writeRow(Chunk chunk, int row, TextBuffer out) {
                writer.writeRow(chunk, row, out);
            }
        };
    }
}
