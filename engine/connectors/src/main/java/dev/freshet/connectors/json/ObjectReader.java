package dev.freshet.connectors.json;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object as a struct or a whole row. A missing field is null, an unknown one is skipped, the last of a
 * repeated one counts, and a name in another letter case counts where the exact name is missing.
 */
final class ObjectReader extends ValueReader implements RecordReader {
    private final StructType struct;
    private final ValueReader[] readers;
    private final Labels labels;
    private final boolean partial;
    private final @Nullable Envelope envelope;
    /** For each field, where the current object has its value under an inexact name, or 0. */
    private final int[] inexactValues;

    private boolean hasInexactValues;

    /** Takes an {@code envelope} to read whole records, and null to read a struct within one. */
    ObjectReader(StructType type, Reading reading, @Nullable Envelope envelope) {
        super(type, reading.syntax());
        struct = type;
        this.envelope = envelope;
        partial = reading.partial();
        readers = new ValueReader[type.size()];
        Arrays.setAll(readers, i -> ValueReader.of(type.field(i).type(), reading));
        labels = new Labels(type);
        inexactValues = new int[type.size()];
    }

    @Override
    int read(byte[] bytes, int at, ColumnBuilder out) {
        return bytes[at] == '{'
                ? readObject(bytes, at, (StructBuilder) out)
                : readMismatch(bytes, at, "an object", out);
    }

    @Override
    public int readObject(byte[] bytes, int start, StructBuilder rows) {
        if (hasInexactValues) {
            Arrays.fill(inexactValues, 0);
            hasInexactValues = false;
        }
        int row = rows.size();
        int missing = readers.length;
        int at = start;
        Label label = labels.start;
        while (bytes[at] != '}') {
            Label expected = label.next;
            label = expected != null && expected.standsAt(bytes, at) ? expected : lookUp(label, bytes, at);
            if (label == null) {
                at = syntax.skipSpace(bytes, at == start ? at + 1 : at);
                break;
            }
            at += label.length;
            if (bytes[at] <= ' ') {
                at = syntax.skipSpace(bytes, at);
            }
            if (label.field < 0) {
                at = syntax.skipValue(bytes, at);
            } else if (label.inexact) {
                at = postpone(label.field, bytes, at);
            } else {
                ColumnBuilder out = rows.field(label.field);
                if (out.size() == row) {
                    missing--;
                } else {
                    out.truncate(row);
                }
                at = readField(label.field, bytes, at, out);
            }
        }
        if (missing > 0) {
            if (missing == readers.length && envelope != null) {
                envelope.refuse(bytes, start);
            }
            completeRow(bytes, rows);
        }
        rows.endRow();
        return at + 1;
    }

    /** Checks the label that starts with the opening brace or after a value. It answers null if the object ends. */
    private @Nullable Label lookUp(Label previous, byte[] bytes, int from) {
        boolean first = previous == labels.start;
        int at = syntax.skipSpace(bytes, first ? from + 1 : from);
        if (bytes[at] == '}') {
            return null;
        }
        int name = first ? at : syntax.skipComma(bytes, at, '}');
        int nameEnd = Syntax.skipName(bytes, name);
        return labels.after(previous, bytes, from, syntax.skipColon(bytes, nameEnd), name, nameEnd);
    }

    private int readField(int field, byte[] bytes, int at, ColumnBuilder out) {
        int row = out.size();
        try {
            return readers[field].read(bytes, at, out);
        } catch (BadValue e) {
            if (!partial) {
                throw e.within(struct.field(field).name());
            }
            out.truncate(row);
            out.appendNull();
            return syntax.skipValue(bytes, at);
        }
    }

    private int postpone(int field, byte[] bytes, int at) {
        inexactValues[field] = at;
        hasInexactValues = true;
        return syntax.skipValue(bytes, at);
    }

    private void completeRow(byte[] bytes, StructBuilder rows) {
        for (int field = 0; field < readers.length; field++) {
            ColumnBuilder out = rows.field(field);
            if (out.size() > rows.size()) {
                continue;
            }
            if (inexactValues[field] == 0) {
                out.appendNull();
            } else {
                readField(field, bytes, inexactValues[field], out);
            }
        }
    }
}
