package dev.freshet.catalog.statement;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.protocol.statement.ResultEncoder;
import dev.freshet.protocol.statement.ResultFormat;
import java.time.ZoneOffset;
import java.util.List;

/** The way to the client of a statement. */
public interface Reply {
    ResultFormat format();

    /** Sends the next bytes of the result, and waits while the client is behind. It throws if the client has gone. */
    void write(byte[] bytes);

    /** Throws if the client has gone. */
    void checkWanted();

    /** Sends a whole result that is at hand. */
    default void send(StructType schema, List<Row> rows) {
        ResultEncoder encoder = new ResultEncoder(format(), schema, ZoneOffset.UTC, Long.MAX_VALUE, this::write);
        encoder.add(Chunk.of(schema, rows));
        encoder.finish();
    }
}
