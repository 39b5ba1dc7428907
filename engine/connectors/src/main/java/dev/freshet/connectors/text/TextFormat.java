package dev.freshet.connectors.text;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.FormatError;
import dev.freshet.connectors.document.LineEncoder;
import java.time.ZoneId;
import java.util.List;

/** Lines of text, in one string column. */
public final class TextFormat implements Format {
    static final Option<Boolean> WHOLE_TEXT =
            Option.flag("wholetext", "Whether each file is one row.").withDefault("false");

    @Override
    public String name() {
        return "text";
    }

    @Override
    public List<Option<?>> readOptions() {
        return DocumentOptions.after(List.of(WHOLE_TEXT, BadRecordPolicy.ON_BAD_RECORD));
    }

    @Override
    public List<Option<?>> writeOptions() {
        return DocumentOptions.after();
    }

    @Override
    public void check(StructType schema) {
        if (!schema.types().equals(List.of(SimpleType.STRING))) {
            throw new FreshetException(
                    FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                    "The text format holds exactly one column, of type string, not " + schema.sql()
                            + ". Join the columns with concat_ws or to_json, or use the json or csv format.");
        }
    }

    @Override
    public boolean splittable(Options options) {
        DocumentOptions document = DocumentOptions.of(options);
        return document.allowsRanges() && document.lineSeparator() == null && !options.get(WHOLE_TEXT);
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        check(tableSchema);
        return new TextDecoder(readSchema, DocumentOptions.of(options), options.get(WHOLE_TEXT));
    }

    @Override
    public Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        check(schema);
        return new LineEncoder(DocumentOptions.of(options)) {
            @Override
            protected void writeRow(Chunk chunk, int row, TextBuffer out) {
                BytesColumn lines = (BytesColumn) chunk.column(0);
                if (!lines.isNull(row)) {
                    out.append(lines.data(), lines.starts()[row], lines.ends()[row]);
                }
            }
        };
    }
}
