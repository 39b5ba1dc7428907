package dev.freshet.connectors.document;

import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.StructType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a document into chunks, and gives each chunk the room that the one before it needed. */
public final class RowBatcher {
    /** A chunk ends early once its records have this many bytes. */
    private static final int MAX_CHUNK_BYTES = 4 << 20;

    private static final int GUESSED_RECORD_BYTES = 64;

    private final StructType schema;
    private final RowOutput output;
    private final @Nullable PartialRows partialRows;
    private StructBuilder rows;
    private @Nullable Chunk previous;
    private int recordBytes;

    RowBatcher(StructType schema, int documentBytes, @Nullable PartialRows partialRows, RowOutput output) {
        this.partialRows = partialRows;
        this.schema = schema;
        this.output = output;
        rows = new StructBuilder(schema, Math.min(Chunk.TARGET_ROWS, documentBytes / GUESSED_RECORD_BYTES + 1));
    }

    /** Where the next row goes. Append one row, then call {@link #rowAdded}. */
    public StructBuilder rows() {
        if (previous != null) {
            rows = sizedLike(previous);
            previous = null;
        }
        return rows;
    }

    /** Counts the row, whose record had about so many bytes. */
    public void rowAdded(int bytes) {
        recordBytes += bytes;
        if (rows.size() == Chunk.TARGET_ROWS || recordBytes >= MAX_CHUNK_BYTES) {
            flush();
        }
    }

    /** Takes back a row that was begun. */
    public void rollBack() {
        StructBuilder current = rows();
        current.truncate(current.size());
    }

    public void reject(BadRecord record) {
        output.reject(record);
    }

    /** Rejects the record from a mark to the document's position, or in permissive mode makes a row of it. */
    public void rejectOrSalvage(Document.Mark mark, String problem, PartialRows.Salvage salvage) {
        if (partialRows == null || problem.equals(Document.TOO_LARGE)) {
            reject(mark.toBadRecord(problem));
            return;
        }
        byte[] record = mark.end();
        partialRows.append(Arrays.copyOf(record, record.length + Document.PADDING), 0, record.length, salvage, rows());
        rowAdded(record.length);
    }

    void flush() {
        if (previous == null && rows.size() > 0) {
            previous = rows.buildChunk();
            recordBytes = 0;
            output.accept(previous);
        }
    }

    private StructBuilder sizedLike(Chunk chunk) {
        ColumnBuilder[] fields = new ColumnBuilder[schema.size()];
        for (int i = 0; i < fields.length; i++) {
            if (chunk.column(i) instanceof BytesColumn strings) {
                int used = strings.ends()[chunk.size() - 1];
                fields[i] = new BytesBuilder(strings.type(), chunk.size(), used + used / 16);
            } else {
                fields[i] = ColumnBuilder.of(schema.field(i).type(), chunk.size());
            }
        }
        return new StructBuilder(schema, fields);
    }
}
