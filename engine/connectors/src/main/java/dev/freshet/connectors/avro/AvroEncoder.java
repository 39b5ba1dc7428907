package dev.freshet.connectors.avro;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Writes one container file, or messages of one record each. */
final class AvroEncoder implements Encoder {
    /** A block ends with the record that takes it past this size. */
    private static final int BLOCK_BYTES = 64_000;

    private final StructType columns;
    private final Schema schema;
    private final Compression compression;
    private final byte[] messagePrefix;
    private final ValueWriter writer;
    private final AvroOutput records = new AvroOutput();
    private final AvroOutput framing = new AvroOutput();
    private byte[] marker = new byte[0];
    private int count;
    private @Nullable StructColumn lastRows;

    AvroEncoder(StructType columns, Schema schema, Compression compression, byte[] messagePrefix) {
        this.columns = columns;
        this.schema = schema;
        this.compression = compression;
        this.messagePrefix = messagePrefix;
        writer = ValueWriters.ofRows(columns, schema);
    }

    @Override
    public void begin(OutputStream document) throws IOException {
        UUID random = UUID.randomUUID();
        marker = ByteBuffer.allocate(ContainerHeader.MARKER_BYTES)
                .putLong(random.getMostSignificantBits())
                .putLong(random.getLeastSignificantBits())
                .array();
        framing.buffer().clear();
        new ContainerHeader(schema.toString(), compression, marker).write(framing);
        framing.buffer().writeTo(document);
    }

    @Override
    public void encode(Chunk chunk, OutputStream document) throws IOException {
        StructColumn rows = new StructColumn(columns, chunk.size(), chunk.columns(), null);
        for (int row = 0; row < chunk.size(); row++) {
            writer.write(rows, row, records);
            if (++count == BLOCK_BYTES || records.buffer().size() >= BLOCK_BYTES) {
                writeBlock(document);
            }
        }
    }

    @Override
    public void end(OutputStream document) throws IOException {
        if (count > 0) {
            writeBlock(document);
        }
    }

    private void writeBlock(OutputStream document) throws IOException {
        byte[] packed = Codecs.pack(compression, records.buffer().toByteArray());
        if (Math.max(packed.length, records.buffer().size()) > Codecs.MAX_BLOCK_BYTES) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "A row takes an Avro block past the limit of " + (Codecs.MAX_BLOCK_BYTES >> 20)
                            + " MiB, so it could not be read back. Split its values.");
        }
        framing.buffer().clear();
        framing.writeLong(count);
        framing.writeLong(packed.length);
        framing.buffer().writeTo(document);
        document.write(packed);
        document.write(marker);
        records.buffer().clear();
        count = 0;
    }

    @Override
    public long retainedBytes() {
        return records.buffer().array().length;
    }

    @Override
    public byte[] encodeMessage(Chunk chunk, int row) {
        if (lastRows == null || !lastRows.fields().equals(chunk.columns())) {
            lastRows = new StructColumn(columns, chunk.size(), chunk.columns(), null);
        }
        records.buffer().clear();
        records.buffer().append(messagePrefix);
        writer.write(lastRows, row, records);
        return records.buffer().toByteArray();
    }
}
