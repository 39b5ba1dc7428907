package dev.freshet.sql.function.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import java.io.IOException;

/** Reads JSON values as one type, on one thread. Broken syntax throws; a value of the wrong kind is reported. */
interface ValueReader {
    enum Fit {
        WHOLE,
        /** The value was appended, with null for some field inside it that did not fit. */
        PARTIAL,
        /** Nothing was appended. */
        NONE
    }

    /** Reads the value that starts at the current token, which is not null. It leaves an unread value unskipped. */
    Fit read(JsonParser parser, JsonToken token, ColumnBuilder out) throws IOException;

    /** Consumes the whole value, and appends null where it is null or does not fit. */
    default Fit readOrNull(JsonParser parser, JsonToken token, ColumnBuilder out) throws IOException {
        if (token == JsonToken.VALUE_NULL) {
            out.appendNull();
            return Fit.WHOLE;
        }
        Fit fit = read(parser, token, out);
        if (fit == Fit.NONE) {
            parser.skipChildren();
            out.appendNull();
        }
        return fit;
    }

    static ValueReader of(DataType type, TimeOptions times) {
        if (type instanceof StructType struct) {
            return new StructReader(struct, times);
        }
        if (type instanceof ArrayType array) {
            return new CollectionReader(array.element(), false, times);
        }
        if (type instanceof MapType map) {
            return new CollectionReader(map.value(), true, times);
        }
        return new ScalarReaders(times).of(type);
    }
}
