package dev.freshet.connectors;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.StructType;
import org.jspecify.annotations.Nullable;

/** Gathers rows that arrive one message at a time into chunks of a useful size. It is used by one thread. */
public final class MessageRows {
    private static final int MAX_CHUNK_BYTES = 4 << 20;

    private final StructType schema;
    private final RowOutput output;
    private int capacity;
    private @Nullable StructBuilder builder;
    private long bytes;

    /** Makes a buffer whose first chunk has room for {@code expectedRows}, so that a tiny batch stays cheap. */
    public MessageRows(StructType schema, long expectedRows, RowOutput output) {
        this.schema = schema;
        this.output = output;
        capacity = (int) Math.max(1, Math.min(expectedRows, Chunk.TARGET_ROWS));
    }

    /** Where to append the next row. Call {@link #appended} after each. */
    public StructBuilder builder() {
        if (builder == null) {
            builder = new StructBuilder(schema, capacity);
        }
        return builder;
    }

    /** Notes a row made from a message of this size, and hands over the chunk if it is full. */
    public void appended(int messageBytes) {
        bytes += messageBytes;
        if (builder().size() >= Chunk.TARGET_ROWS || bytes >= MAX_CHUNK_BYTES) {
            capacity = builder().size();
            flush();
        }
    }

    /** Hands over a message that could not become a row. */
    public void reject(byte[] message, int from, int to, String origin, String detail) {
        output.reject(BadRecord.of(message, from, to, origin, detail));
    }

    /** Hands over the rows that are left. */
    public void flush() {
        StructBuilder full = builder;
        builder = null;
        bytes = 0;
        if (full != null && full.size() > 0) {
            output.accept(full.buildChunk());
        }
    }
}
