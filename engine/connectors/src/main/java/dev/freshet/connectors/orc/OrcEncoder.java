package dev.freshet.connectors.orc;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarFormat;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.CompressionKind;
import org.apache.orc.MemoryManager;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.impl.PhysicalFsWriter;
import org.apache.orc.impl.WriterImpl;
import org.apache.orc.impl.writer.WriterEncryptionVariant;
import org.jspecify.annotations.Nullable;

/** Writes one file. A stripe is held in memory until it is full. */
final class OrcEncoder implements Encoder {
    /** Each stream of each column has a buffer, and a sink may have many files open. */
    private static final int STREAM_BUFFER_BYTES = 64 << 10;

    private final TypeDescription type;
    private final Compression compression;
    private final long stripeBytes;
    private final VectorizedRowBatch batch;
    private @Nullable Writer writer;

    OrcEncoder(StructType schema, Compression compression, long stripeBytes) {
        this.compression = compression;
        this.stripeBytes = stripeBytes;
        type = OrcTypes.toOrc(schema);
        batch = type.createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, 1);
    }

    @Override
    public void encode(Chunk chunk, OutputStream document) throws IOException {
        batch.reset();
        for (int i = 0; i < batch.cols.length; i++) {
            VectorFiller.fill(batch.cols[i], chunk.column(i));
        }
        batch.size = chunk.size();
        writer(document).addRowBatch(batch);
    }

    @Override
    public void end(OutputStream document) throws IOException {
        writer(document).close();
        writer = null;
    }

    @Override
    public long retainedBytes() {
        return writer == null ? 0 : writer.estimateMemory();
    }

    @Override
    public byte[] encodeMessage(Chunk chunk, int row) {
        throw ColumnarFormat.noMessages();
    }

    private Writer writer(OutputStream document) throws IOException {
        if (writer == null) {
            OrcFile.WriterOptions options = OrcFile.writerOptions(OneFileSystem.SETTINGS)
                    .setSchema(type)
                    .compress(compression.isNone() ? CompressionKind.NONE : CompressionKind.valueOf(compression.name()))
                    .stripeSize(stripeBytes)
                    .bufferSize(STREAM_BUFFER_BYTES)
                    .blockPadding(false)
                    .useUTCTimestamp(true)
                    .setProlepticGregorian(true)
                    .memory(new Unmanaged());
            FSDataOutputStream stream = new FSDataOutputStream(document, null) {
                @Override
                public void close() {
                    // The stream belongs to the caller.
                }
            };
            options.physicalWriter(new PhysicalFsWriter(stream, options, new WriterEncryptionVariant[0]));
            writer = new WriterImpl(null, OneFileSystem.PATH, options);
        }
        return writer;
    }

    /** The sink bounds the memory of its files. The library's shared manager would keep an abandoned writer for ever. */
    private static final class Unmanaged implements MemoryManager {
        @Override
        public void addWriter(Path path, long requestedAllocation, Callback callback) {}

        @Override
        public void removeWriter(Path path) {}

        @Override
        public void addedRow(int rows) {}
    }
}
