package dev.freshet.connectors.json;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.LegacyText;

/** Reads a JSON value as one type, on one thread. */
abstract class ValueReader {
    final DataType type;
    final Syntax syntax;

    ValueReader(DataType type, Syntax syntax) {
        this.type = type;
        this.syntax = syntax;
    }

    static ValueReader of(DataType type, Reading reading) {
        if (type instanceof StructType struct) {
            return new ObjectReader(struct, reading, null);
        }
        if (type instanceof ArrayType array) {
            return new ArrayReader(array, reading);
        }
        if (type instanceof MapType map) {
            return new MapReader(map, reading);
        }
        return type instanceof SimpleType simple
                ? ofSimple(simple, reading.conventions(), reading.syntax())
                : new ScalarReader(type, reading.conventions(), reading.syntax());
    }

    private static ValueReader ofSimple(SimpleType simple, Conventions conventions, Syntax syntax) {
        return switch (simple) {
            case STRING -> new StringReader(conventions, syntax);
            case BINARY -> new BinaryReader(syntax);
            case TIMESTAMP -> new TimestampReader(conventions, syntax);
            case TINYINT, SMALLINT, INT, BIGINT, TIMESTAMP_NTZ -> new LongReader(simple, conventions, syntax);
            default -> new ScalarReader(simple, conventions, syntax);
        };
    }

    /**
     * Appends the value that starts at {@code at}, and answers the index after it. After a {@link SyntaxError} or a
     * {@link BadValue}, part of it may have been appended.
     */
    abstract int read(byte[] bytes, int at, ColumnBuilder out);

    /** Reads a value of another kind than the type calls for, which passes only if it is null or an empty string. */
    final int readMismatch(byte[] bytes, int at, String expected, ColumnBuilder out) {
        int end = syntax.skipValue(bytes, at);
        if (bytes[at] != 'n' && !(bytes[at] == '"' && end == at + 2)) {
            throw new BadValue(
                    type,
                    LegacyText.decode(bytes, at, end),
                    "is not " + expected,
                    "Correct the value, or declare the column as string to get its JSON text.");
        }
        out.appendNull();
        return end;
    }
}
