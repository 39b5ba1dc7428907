package dev.freshet.protocol.statement;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.StructType;
import dev.freshet.protocol.Messages;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;

/** Spells one result, in pieces that end between rows. One thread uses it at a time. */
public final class ResultEncoder {
    /** The most bytes of rows in a JSON result. */
    public static final int MAX_JSON_BYTES = 32 << 20;

    private static final int PIECE_BYTES = 64 << 10;

    private final ResultFormat format;
    private final long maxRows;
    private final Consumer<byte[]> pieces;
    private final RowWriter writer;
    private final TextBuffer text = new TextBuffer();
    private long rows;
    private long bytesGiven;
    private boolean truncated;

    private interface RowWriter {
        void write(Chunk chunk, int row, TextBuffer out);
    }

    private record Heading(String name, String type) {}

    public ResultEncoder(ResultFormat format, StructType columns, ZoneId zone, long maxRows, Consumer<byte[]> pieces) {
        this.format = format;
        this.maxRows = maxRows;
        this.pieces = pieces;
        StructType schema = columns.withDistinctNames();
        writer =
                format == ResultFormat.CSV ? new CsvRows(schema, zone)::write : JsonWriter.rest(schema, zone)::writeRow;
        if (format == ResultFormat.CSV) {
            CsvRows.writeHeader(schema, text);
        } else if (format == ResultFormat.JSON) {
            List<Heading> headings = schema.fields().stream()
                    .map(field -> new Heading(field.name(), field.type().sql()))
                    .toList();
            text.append("{\"columns\":").append(Messages.encode(headings)).append(",\"rows\":[");
        }
    }

    /**
     * Takes the next rows, and says whether more are wanted.
     *
     * @throws FreshetException past the limit on rows, in a format that has no way to say that it was cut short
     */
    public boolean add(Chunk chunk) {
        for (int row = 0; row < chunk.size() && !truncated; row++) {
            if (format.isStreamed()) {
                addLine(chunk, row);
            } else {
                addElement(chunk, row);
            }
            if (text.size() >= PIECE_BYTES) {
                flush();
            }
        }
        return !truncated;
    }

    public void finish() {
        if (format == ResultFormat.JSON) {
            text.append("],\"truncated\":" + truncated + "}");
        }
        flush();
    }

    private void addLine(Chunk chunk, int row) {
        if (rows++ == maxRows) {
            throw new FreshetException(
                    StatementError.RESULT_TOO_LARGE,
                    "The result has more than " + maxRows
                            + " rows. Add a LIMIT, raise `maxRows`, or write it to a table.");
        }
        writer.write(chunk, row, text);
        text.append('\n');
    }

    private void addElement(Chunk chunk, int row) {
        int before = text.size();
        if (rows > 0) {
            text.append(',');
        }
        writer.write(chunk, row, text);
        truncated = rows++ == maxRows || bytesGiven + text.size() > MAX_JSON_BYTES;
        if (truncated) {
            text.truncate(before);
        }
    }

    private void flush() {
        if (text.size() > 0) {
            bytesGiven += text.size();
            pieces.accept(text.toByteArray());
            text.clear();
        }
    }
}
