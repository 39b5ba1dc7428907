package dev.freshet.connectors.document;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes all of a table's columns, and hands on one. */
record OneColumnDecoder(Decoder whole, StructType table, int column) implements Decoder {
    @Override
    public void decode(InputStream document, String origin, RowOutput output) throws IOException {
        whole.decode(document, origin, narrowing(output));
    }

    @Override
    public void decodeRange(SeekableByteChannel file, long from, long to, String origin, RowOutput output)
            throws IOException {
        whole.decodeRange(file, from, to, origin, narrowing(output));
    }

    @Override
    public @Nullable String decodeMessage(byte[] message, int from, int to, StructBuilder rows) {
        StructBuilder row = new StructBuilder(table, 1);
        String problem = whole.decodeMessage(message, from, to, row);
        if (problem == null) {
            rows.field(0).appendFrom(row.field(column).build(), 0);
            rows.endRow();
        }
        return problem;
    }

    private RowOutput narrowing(RowOutput output) {
        return new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                output.accept(new Chunk(chunk.size(), List.of(chunk.column(column))));
            }

            @Override
            public void reject(BadRecord record) {
                output.reject(record);
            }
        };
    }
}
