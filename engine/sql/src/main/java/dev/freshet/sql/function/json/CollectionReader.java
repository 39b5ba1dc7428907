package dev.freshet.sql.function.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.MapBuilder;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.kernel.ResultLimits;
import java.io.IOException;

/** Reads an array as an array, or an object as a map. One element that does not fit at all spoils the whole. */
record CollectionReader(ValueReader element, boolean isMap, long width) implements ValueReader {
    CollectionReader(DataType element, boolean isMap, TimeOptions times) {
        this(ValueReader.of(element, times), isMap, width(element));
    }

    /** The bytes that a value takes even if it is null: two characters of JSON can stand for a struct of many fields. */
    private static long width(DataType type) {
        return type instanceof StructType struct
                ? struct.types().stream().mapToLong(CollectionReader::width).sum()
                : Long.BYTES;
    }

    @Override
    public Fit read(JsonParser parser, JsonToken token, ColumnBuilder out) throws IOException {
        if (token != (isMap ? JsonToken.START_OBJECT : JsonToken.START_ARRAY)) {
            return Fit.NONE;
        }
        ColumnBuilder elements = out instanceof MapBuilder map ? map.values() : ((ArrayBuilder) out).elements();
        Fit worst = Fit.WHOLE;
        for (JsonToken next = parser.nextToken(); !next.isStructEnd(); next = parser.nextToken()) {
            if (next == JsonToken.FIELD_NAME) {
                ((MapBuilder) out).keys().appendValue(parser.currentName());
            } else {
                ResultLimits.checkChunk(width * elements.size());
                Fit fit = element.readOrNull(parser, next, elements);
                worst = fit.compareTo(worst) > 0 ? fit : worst;
            }
        }
        if (worst == Fit.NONE) {
            out.truncate(out.size());
        } else if (out instanceof MapBuilder map) {
            map.endRow();
        } else {
            ((ArrayBuilder) out).endRow();
        }
        return worst;
    }
}
