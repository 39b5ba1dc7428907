package dev.freshet.connectors.orc;

import dev.freshet.api.column.Chunk;
import dev.freshet.connectors.columnar.FileBytes;
import dev.freshet.connectors.columnar.Section;
import java.io.IOException;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.DataReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.DataReaderProperties;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.OrcCodecPool;
import org.apache.orc.impl.ReaderImpl;
import org.apache.orc.impl.RecordReaderUtils;
import org.apache.orc.impl.SchemaEvolution;
import org.apache.orc.impl.StreamName;
import org.apache.orc.impl.TreeReaderFactory;
import org.apache.orc.impl.reader.StripePlanner;
import org.apache.orc.impl.reader.tree.BatchReader;
import org.apache.orc.impl.reader.tree.TypeReader.ReadPhase;
import org.jspecify.annotations.Nullable;

/**
 * Reads one stripe with ORC's column readers. It stands in for the library's own record reader, which gives no way to
 * put an {@link EndingStream} under them.
 */
final class StripeCursor implements Section.Cursor {
    /** A footer does not say how large a stripe is once unpacked. */
    private static final int GUESSED_COMPRESSION = 4;

    private static final int MAX_READ_BYTES = Integer.MAX_VALUE - 1024;

    private final Projection.Fields columns;
    private final VectorizedRowBatch batch;
    private final DataReader data;
    private final BatchReader rows;

    StripeCursor(
            ReaderImpl reader, FileBytes file, StripeInformation stripe, boolean[] included, Projection.Fields columns)
            throws IOException {
        if (Math.min(
                                stripe.getOffset(),
                                Math.min(
                                        stripe.getIndexLength(),
                                        Math.min(stripe.getDataLength(), stripe.getFooterLength())))
                        < 0
                || stripe.getLength() < 0
                || stripe.getLength() > file.size() - stripe.getOffset()) {
            throw new IOException("a stripe lies outside the file");
        }
        this.columns = columns;
        TypeDescription root = reader.getSchema();
        batch = root.createRowBatch(
                TypeDescription.RowBatchVersion.USE_DECIMAL64,
                Section.rowsPerChunk(stripe.getNumberOfRows(), GUESSED_COMPRESSION * stripe.getDataLength()));
        SchemaEvolution selection =
                new SchemaEvolution(root, null, reader.options().include(included));
        rows = TreeReaderFactory.createRootReader(
                selection.getReaderSchema(),
                new TreeReaderFactory.ReaderContext()
                        .setSchemaEvolution(selection)
                        .fileFormat(reader.getFileVersion())
                        .useUTCTimestamp(true)
                        .setProlepticGregorian(reader.writerUsedProlepticGregorian(), true)
                        .setEncryption(reader.getEncryption()));
        rows.setVectorColumnCount(batch.getDataColumnCount());
        data = RecordReaderUtils.createDefaultDataReader(DataReaderProperties.builder()
                .withCompression(InStream.options()
                        .withCodec(OrcCodecPool.getCodec(reader.getCompressionKind()))
                        .withBufferSize(reader.getCompressionSize()))
                .withFileSystem(new OneFileSystem(file))
                .withPath(OneFileSystem.PATH)
                .withMaxDiskRangeChunkLimit(MAX_READ_BYTES)
                .build());
        try {
            StripePlanner planner = plannerOf(reader, data).parseStripe(stripe, selection.getFileIncluded());
            planner.readData(null, null, false, ReadPhase.ALL);
            rows.startStripe(planner, ReadPhase.ALL);
        } catch (IOException | RuntimeException failure) {
            data.close();
            throw failure;
        }
    }

    private static StripePlanner plannerOf(ReaderImpl reader, DataReader data) {
        return new StripePlanner(
                reader.getSchema(), reader.getEncryption(), data, reader.getWriterVersion(), true, MAX_READ_BYTES) {
            @Override
            public @Nullable InStream getStream(StreamName name) throws IOException {
                InStream stream = super.getStream(name);
                return stream == null ? null : new EndingStream(stream);
            }
        };
    }

    @Override
    public Chunk next(long remaining) throws IOException {
        int count = (int) Math.min(remaining, batch.getMaxSize());
        rows.nextBatch(batch, count, ReadPhase.ALL);
        return new Chunk(count, columns.read(batch.cols, count));
    }

    @Override
    public void close() throws IOException {
        data.close();
    }
}
