package dev.freshet.connectors.file.source;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes one row of each file, with its bytes as they are. A file is opened only if its content is read. */
final class BinaryContents implements FileContents {
    private static final Field PATH = new Field("path", SimpleType.STRING);
    private static final Field MODIFICATION_TIME = new Field("modificationTime", SimpleType.TIMESTAMP);
    private static final Field LENGTH = new Field("length", SimpleType.BIGINT);
    private static final Field CONTENT = new Field("content", SimpleType.BINARY);

    static final StructType COLUMNS = StructType.of(PATH, MODIFICATION_TIME, LENGTH, CONTENT);

    private static final int MAX_CONTENT_MEBIBYTES = 128;

    private final SourceContext context;
    private final TableFiles files;

    BinaryContents(SourceContext context, TableFiles files) {
        this.context = context;
        this.files = files;
    }

    @Override
    public boolean canCut(InputFile file) {
        return false;
    }

    @Override
    public boolean read(FileRange range, PartitionValues partition, RowOutput output) throws IOException {
        InputFile file = range.file();
        StructType schema = partition.remainderOf(context.readSchema());
        byte[] content = new byte[0];
        if (schema.indexOf(CONTENT.name()) >= 0) {
            if (file.size() > MAX_CONTENT_MEBIBYTES << 20) {
                output.reject(new BadRecord(
                        "",
                        files.nameOf(file.path()),
                        "The file has " + file.size() + " bytes, and the column `content` holds at most "
                                + MAX_CONTENT_MEBIBYTES + " MiB. Split the file, or do not select `content`."));
                return true;
            }
            content = bytesOf(file).orElse(null);
            if (content == null) {
                return false;
            }
        }
        List<Column> columns = new ArrayList<>();
        for (Field field : schema.fields()) {
            columns.add(columnOf(field, file, content));
        }
        output.accept(new Chunk(1, columns));
        return true;
    }

    private Optional<byte[]> bytesOf(InputFile file) throws IOException {
        try (SeekableByteChannel channel = files.open(file).orElse(null)) {
            if (channel == null) {
                return Optional.empty();
            }
            byte[] bytes = new byte[(int) file.size()];
            int filled = 0;
            // In steps, since a channel copies through a native buffer as large as each read.
            for (int read = 0; read >= 0 && filled < bytes.length; filled += Math.max(read, 0)) {
                read = channel.read(ByteBuffer.wrap(bytes, filled, Math.min(1 << 20, bytes.length - filled)));
            }
            return filled == bytes.length ? Optional.of(bytes) : Optional.empty();
        }
    }

    /** Any other column is one that folders fill, and is null where no folder does. */
    private Column columnOf(Field field, InputFile file, byte[] content) {
        int index = COLUMNS.indexOf(field.name());
        Field own = index < 0 ? null : COLUMNS.field(index);
        if (CONTENT.equals(own)) {
            return new BytesColumn(SimpleType.BINARY, 1, content, new int[] {0}, new int[] {content.length}, null);
        }
        Object value = null;
        if (PATH.equals(own)) {
            value = files.uriOf(file.path());
        } else if (MODIFICATION_TIME.equals(own)) {
            value = Instant.ofEpochMilli(Math.floorDiv(file.modifiedMicros(), Micros.PER_MILLI));
        } else if (LENGTH.equals(own)) {
            value = file.size();
        }
        return Column.repeat(field.type(), value, 1);
    }
}
