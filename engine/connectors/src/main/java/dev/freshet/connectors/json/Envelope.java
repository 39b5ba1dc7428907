package dev.freshet.connectors.json;

import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.LegacyText;

/**
 * Recognises an object such as {@code {"data": [{...}, {...}]}}, which has none of a table's columns but holds records
 * that do. Read as a record, it would be one row of nulls, and its records would be lost unseen.
 */
final class Envelope {
    private final StructType table;
    private final Syntax syntax;

    Envelope(StructType table, Syntax syntax) {
        this.table = table;
        this.syntax = syntax;
    }

    /** Throws {@link BadValue} if the object, which is strict JSON, is an envelope. */
    void refuse(byte[] bytes, int start) {

        for (int name = firstName(bytes, start); bytes[name] != '}'; name = nextName(bytes, name)) {
            int value = valueOf(bytes, name);
            int element = bytes[value] == '[' ? syntax.skipSpace(bytes, value + 1) : -1;
            if (element >= 0 && bytes[element] == '{' && hasColumn(bytes, element)) {
                if (hasColumn(bytes, start)) {
                    return;
                }
                throw new BadValue(
                        "The object has none of the table's columns, but the objects in its array `" + text(bytes, name)
                                + "` do. Write that array alone, or declare it as a column and explode it.");
            }
        }
    }

    private boolean hasColumn(byte[] bytes, int object) {
        for (int name = firstName(bytes, object); bytes[name] != '}'; name = nextName(bytes, name)) {
            if (table.indexOf(text(bytes, name)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private int firstName(byte[] bytes, int object) {
        return syntax.skipSpace(bytes, object + 1);
    }

    /** The index of the name after this one, or of the closing brace. */
    private int nextName(byte[] bytes, int name) {
        int end = syntax.skipSpace(bytes, syntax.skipValue(bytes, valueOf(bytes, name)));
        return bytes[end] == '}' ? end : syntax.skipComma(bytes, end, '}');
    }

    private int valueOf(byte[] bytes, int name) {
        return syntax.skipColon(bytes, Syntax.skipName(bytes, name));
    }

    private static String text(byte[] bytes, int name) {
        return LegacyText.decode(bytes, name + 1, Syntax.skipName(bytes, name) - 1);
    }
}
