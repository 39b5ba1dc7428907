package dev.freshet.connectors.csv;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.CellParser;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.document.Words;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns a record's cells into a row of the columns that are read. */
final class RowConverter {
    private final StructType schema;
    private final int width;
    private final int[] cellOfColumn;
    private final CellParser[] parsers;
    private final byte[] nullValue;
    private final byte[] emptyValue;
    private final TextBuffer resolved = new TextBuffer(0);
    /** Why no row can be read, if the header lacks a column that it may hold under another name. */
    private @Nullable String headerProblem;

    RowConverter(StructType table, StructType schema, Header header, Conventions conventions, Options options) {
        this.schema = schema;
        width = header.width();
        nullValue = options.get(CsvOptions.NULL_VALUE).getBytes(StandardCharsets.UTF_8);
        emptyValue = options.find(CsvOptions.EMPTY_VALUE).orElse("").getBytes(StandardCharsets.UTF_8);
        cellOfColumn = new int[schema.size()];
        parsers = new CellParser[schema.size()];
        for (int column = 0; column < parsers.length; column++) {
            Field field = schema.field(column);
            parsers[column] = CellParser.of(field.type(), conventions);
            // Only the column for corrupt records is not among the table's.
            int position = table.indexOf(field.name());
            cellOfColumn[column] = position < 0 ? -1 : header.cells().get(position);
            if (position >= 0
                    && cellOfColumn[column] < 0
                    && !header.unknownNames().isEmpty()) {
                headerProblem = "The header has no column `" + field.name() + "`, but has `"
                        + String.join(
                                "`, `", header.unknownNames().stream().limit(5).toList())
                        + "`. Rename one in the file or in the schema, or set the option `enforceSchema` to go by position.";
            }
        }
    }

    int width() {
        return width;
    }

    /** What is wrong with the record's quotes or its number of cells, if anything. */
    @Nullable
    String shapeProblem(Cells cells) {
        if (cells.hasUnclosedQuote()) {
            return "A quote opens a cell and is not closed. Close it, or set the option `quote` to an empty string if"
                    + " quotes are plain text here.";
        }
        if (cells.fits(width)) {
            return null;
        }
        return "The record has " + cells.count() + (cells.count() == 1 ? " cell" : " cells") + " instead of " + width
                + (cells.count() > width
                        ? ". Put quotes around a cell that holds the separator"
                        : ". Add the missing ones")
                + ", or check the option `sep` and the schema.";
    }

    /** Appends a record of the right shape, or else answers what is wrong with it. */
    @Nullable
    String append(Cells cells, StructBuilder rows) {
        if (headerProblem != null) {
            return headerProblem;
        }
        for (int column = 0; column < parsers.length; column++) {
            try {
                appendCell(cells, cellOfColumn[column], parsers[column], rows.field(column));
            } catch (BadValue e) {
                rows.truncate(rows.size());
                String message = e.within(schema.field(column).name()).getMessage();
                return message.endsWith(BadValue.CORRECT_IT)
                        ? message
                                + " If it stands for null, set the option `nullValue`; if the line is a header, set `header`."
                        : message;
            }
        }
        rows.endRow();
        return null;
    }

    /** Appends any record, with null for each cell that is bad or missing. */
    void appendPartial(Cells cells, StructBuilder rows) {
        for (int column = 0; column < parsers.length; column++) {
            int cell = cellOfColumn[column] < cells.count() ? cellOfColumn[column] : -1;
            try {
                appendCell(cells, cell, parsers[column], rows.field(column));
            } catch (BadValue e) {
                rows.field(column).appendNull();
            }
        }
        rows.endRow();
    }

    private void appendCell(Cells cells, int cell, CellParser parser, ColumnBuilder out) {
        if (cell < 0 || (cells.start(cell) == cells.end(cell) && !cells.isQuoted(cell))) {
            out.appendNull();
        } else if (cells.needsResolving(cell)) {
            appendText(cells.resolve(cell, resolved).array(), 0, resolved.size(), parser, out);
        } else if (cells.start(cell) == cells.end(cell)) {
            appendText(emptyValue, 0, emptyValue.length, parser, out);
        } else {
            appendText(cells.bytes(), cells.start(cell), cells.end(cell), parser, out);
        }
    }

    private void appendText(byte[] text, int from, int to, CellParser parser, ColumnBuilder out) {
        if (to - from == nullValue.length && Words.startsWith(text, from, to, nullValue)) {
            out.appendNull();
        } else {
            parser.parse(text, from, to, out);
        }
    }
}
