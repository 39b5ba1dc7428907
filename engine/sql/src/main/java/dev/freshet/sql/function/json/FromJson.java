package dev.freshet.sql.function.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.text.Utf8;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.function.Malformed;
import dev.freshet.sql.function.json.ValueReader.Fit;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Operands;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** The loop of {@code from_json}, for one thread. */
final class FromJson implements Kernel {

    static final List<Option<?>> OPTIONS = Stream.of(Malformed.OPTIONS, TimeOptions.READ_OPTIONS, JsonSyntax.OPTIONS)
            .flatMap(List::stream)
            .toList();

    private final JsonFactory syntax;
    private final ValueReader reader;
    private final boolean failsFast;
    private final int corruptField;

    FromJson(DataType type, Options options, ZoneId zone) {
        syntax = JsonSyntax.factory(options);
        reader = ValueReader.of(type, TimeOptions.forReading(options, zone));
        failsFast = Malformed.failsFast(options);
        corruptField = Malformed.corruptField(type, options);
    }

    @Override
    public Column apply(Operands in) {
        BytesColumn texts = in.bytes(0);
        ColumnBuilder out = in.newBuilder();
        for (int row = 0; row < in.size(); row++) {
            if (in.isNull(row)) {
                out.appendNull();
                continue;
            }
            Fit fit = read(texts.data(), texts.starts()[row], texts.ends()[row], out);
            if (fit != Fit.WHOLE) {
                salvage(texts, row, fit, out);
            }
        }
        return out.build();
    }

    private Fit read(byte[] text, int from, int to, ColumnBuilder out) {
        int row = out.size();
        try (JsonParser parser = syntax.createParser(text, from, to - from)) {
            return readDocument(parser, out);
        } catch (IOException e) {
            out.truncate(row);
        }
        if (Utf8.wellFormedEnd(text, from, to) == to) {
            return Fit.NONE;
        }
        // Bytes that are not UTF-8 spoil only their own characters.
        byte[] repaired = new String(text, from, to - from, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8);
        return read(repaired, 0, repaired.length, out);
    }

    private Fit readDocument(JsonParser parser, ColumnBuilder out) throws IOException {
        JsonToken first = parser.nextToken();
        if (first == null) {
            out.appendNull();
            return Fit.WHOLE;
        }
        if (first == JsonToken.START_OBJECT
                && out instanceof ArrayBuilder array
                && reader instanceof CollectionReader collection
                && collection.element() instanceof StructReader struct) {
            Fit fit = struct.read(parser, first, array.elements());
            array.endRow();
            return fit;
        }
        return reader.read(parser, first, out);
    }

    /** A malformed struct is not null, but has null fields and perhaps the text. */
    private void salvage(BytesColumn texts, int row, Fit fit, ColumnBuilder out) {
        if (failsFast) {
            throw Malformed.failure(texts.string(row), "JSON", out.type());
        }
        if (fit == Fit.NONE && reader instanceof StructReader struct) {
            struct.endRow((StructBuilder) out);
        } else if (fit == Fit.NONE) {
            out.appendNull();
        }
        if (corruptField >= 0) {
            ColumnBuilder field = ((StructBuilder) out).field(corruptField);
            field.truncate(row);
            field.appendFrom(texts, row);
        }
    }
}
