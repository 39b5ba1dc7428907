package dev.freshet.protocol.statement;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;

/**
 * Spells rows as in RFC 4180, with each value as the REST API spells it in JSON. Text that a spreadsheet would take for
 * a formula gets an apostrophe before it.
 */
final class CsvRows {
    private static final String FORMULA_SIGNS = "=+-@";

    /** Where a comma is the decimal mark, spreadsheets split at semicolons. */
    private static final String QUOTED = ",\"\n\r;\t";

    private final List<JsonWriter> writers;
    private final TextBuffer cell = new TextBuffer();

    CsvRows(StructType schema, ZoneId zone) {
        writers =
                schema.types().stream().map(type -> JsonWriter.rest(type, zone)).toList();
    }

    static void writeHeader(StructType schema, TextBuffer out) {
        for (int index = 0; index < schema.size(); index++) {
            byte[] name = schema.field(index).name().getBytes(StandardCharsets.UTF_8);
            writeText(name, 0, name.length, out);
            out.append(index + 1 < schema.size() ? ',' : '\n');
        }
    }

    /** Writes one row, without the end of its line. */
    void write(Chunk chunk, int row, TextBuffer out) {
        for (int index = 0; index < writers.size(); index++) {
            if (index > 0) {
                out.append(',');
            }
            Column column = chunk.column(index);
            if (column.isNull(row)) {
                continue;
            }
            if (column.type() == SimpleType.STRING && column instanceof BytesColumn text) {
                writeText(text.data(), text.starts()[row], text.ends()[row], out);
            } else {
                cell.clear();
                writers.get(index).write(column, row, cell);
                writeJson(cell.array(), cell.size(), out);
            }
        }
    }

    /** A JSON string here is a time, an interval or Base64, and so holds no escapes. */
    private static void writeJson(byte[] json, int length, TextBuffer out) {
        switch (json[0]) {
            case '"' -> writeText(json, 1, length - 1, out);
            case '[', '{' -> writeText(json, 0, length, out);
            default -> out.append(json, 0, length);
        }
    }

    private static void writeText(byte[] text, int from, int to, TextBuffer out) {
        boolean isFormula = startsFormula(text, from, to);
        if (!isFormula && !needsQuotes(text, from, to)) {
            out.append(text, from, to);
            return;
        }
        out.append(isFormula ? "\"'" : "\"");
        for (int at = from; at < to; at++) {
            if (text[at] == '"') {
                out.append('"');
            }
            out.appendByte(text[at]);
        }
        out.append('"');
    }

    /** Some spreadsheets skip white space and control characters before they look. */
    private static boolean startsFormula(byte[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] >= 0 && text[at] <= ' ') {
            at++;
        }
        return (at < to && FORMULA_SIGNS.indexOf(text[at]) >= 0)
                || (from < to && (text[from] == '\t' || text[from] == '\r'));
    }

    /** Empty text is quoted to tell it from null. */
    private static boolean needsQuotes(byte[] text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (text[at] <= ';' && QUOTED.indexOf(text[at]) >= 0) {
                return true;
            }
        }
        return from == to;
    }
}
