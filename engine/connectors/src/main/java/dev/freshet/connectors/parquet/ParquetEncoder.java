package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.factory.DefaultV1ValuesWriterFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes one file. A row group is held in memory, compressed, until it is full. */
final class ParquetEncoder implements Encoder {
    /** With a factory of its own, since the library's default one takes on the settings of whoever used it last. */
    private static final ParquetProperties PROPERTIES = ParquetProperties.builder()
            .withValuesWriterFactory(new DefaultV1ValuesWriterFactory())
            .withSizeStatisticsEnabled(false)
            .build();

    /** What the library leaves out of its own count: chiefly the first block of a column's dictionary ids. */
    private static final long UNCOUNTED_BYTES_PER_COLUMN = 20 << 10;

    private final StructType schema;
    private final MessageType message;
    private final List<ColumnDescriptor> leaves;
    private final Compression compression;
    private final TimestampLayout timestamps;
    private final long rowGroupBytes;

    private @Nullable ParquetFileWriter file;
    private @Nullable RowGroup rowGroup;

    ParquetEncoder(StructType schema, Compression compression, TimestampLayout timestamps, long rowGroupBytes) {
        this.schema = schema;
        this.compression = compression;
        this.timestamps = timestamps;
        this.rowGroupBytes = rowGroupBytes;
        message = new WrittenSchema(timestamps).message(schema);
        leaves = message.getColumns();
    }

    @Override
    public void encode(Chunk chunk, OutputStream document) throws IOException {
        if (chunk.size() == 0) {
            return;
        }
        if (rowGroup == null) {
            rowGroup = new RowGroup();
        }
        new Shredder(rowGroup.columns, leaves, timestamps).write(chunk);
        rowGroup.rows += chunk.size();
        if (rowGroup.columns.getBufferedSize() >= rowGroupBytes) {
            endRowGroup(document);
        }
    }

    @Override
    public void end(OutputStream document) throws IOException {
        endRowGroup(document);
        file(document).end(Map.of(SparkSchema.KEY, SparkSchema.toJson(schema).toString()));
    }

    @Override
    public long retainedBytes() {
        return rowGroup == null ? 0 : rowGroup.columns.getAllocatedSize() + UNCOUNTED_BYTES_PER_COLUMN * leaves.size();
    }

    @Override
    public byte[] encodeMessage(Chunk chunk, int row) {
        throw ColumnarFormat.noMessages();
    }

    private void endRowGroup(OutputStream document) throws IOException {
        RowGroup full = rowGroup;
        if (full != null) {
            rowGroup = null;
            ParquetFileWriter writer = file(document);
            writer.startBlock(full.rows);
            full.columns.flush();
            full.pages.flushToFileWriter(writer);
            writer.endBlock();
        }
    }

    private ParquetFileWriter file(OutputStream document) throws IOException {
        if (file == null) {
            file = new ParquetFileWriter(
                    new StreamFile(document),
                    message,
                    ParquetFileWriter.Mode.CREATE,
                    rowGroupBytes,
                    0,
                    null,
                    PROPERTIES);
            file.start();
        }
        return file;
    }

    /** Its buffers are on the heap, so a row group that is abandoned needs no closing. */
    private final class RowGroup {
        private final ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                Codecs.compressor(compression),
                message,
                PROPERTIES.getAllocator(),
                PROPERTIES.getColumnIndexTruncateLength(),
                true);
        private final ColumnWriteStore columns = PROPERTIES.newColumnWriteStore(message, pages);
        private long rows;
    }
}
