package dev.freshet.connectors.columnar;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sections whose midpoints lie in a range. A fault of the whole file is rejected by the range that starts at
 * 0, and so only once. A fault inside a section costs the rest of that section and no other.
 */
public final class ColumnarDecoder implements Decoder {
    private static final int MAX_STREAMED_BYTES = 256 << 20;

    private final Footer footer;

    public ColumnarDecoder(Footer footer) {
        this.footer = footer;
    }

    @Override
    public void decode(InputStream document, String origin, RowOutput output) throws IOException {
        byte[] bytes = document.readNBytes(MAX_STREAMED_BYTES);
        if (document.read() >= 0) {
            String detail = "The file is read from its end, so as a stream it may have 256 MiB at most. "
                    + "Store it as it is, without gzip around it.";
            output.reject(new BadRecord("", origin, detail));
        } else {
            decode(bytes, 0, bytes.length, origin, output);
        }
    }

    @Override
    public void decode(byte[] document, int from, int to, String origin, RowOutput output) throws IOException {
        decode(FileBytes.of(document, from, to), 0, Long.MAX_VALUE, origin, output);
    }

    @Override
    public void decodeRange(SeekableByteChannel file, long from, long to, String origin, RowOutput output)
            throws IOException {
        decode(FileBytes.of(file), from, to, origin, output);
    }

    @Override
    public String decodeMessage(byte[] message, int from, int to, StructBuilder rows) {
        return ColumnarFormat.FILES_ONLY;
    }

    private void decode(FileBytes file, long from, long to, String origin, RowOutput output) throws IOException {
        long firstRow = 1;
        for (Section section : sections(file, from == 0, origin, output)) {
            if (section.rows() > 0 && section.midpoint() >= from && section.midpoint() < to) {
                try (SectionReading reading = new SectionReading(file, section, firstRow, origin, output)) {
                    // What the output throws is the query's own error, and must pass by the reading's handlers.
                    for (Chunk chunk = reading.next(); chunk != null; chunk = reading.next()) {
                        output.accept(chunk);
                    }
                }
            }
            firstRow += section.rows();
        }
    }

    private List<Section> sections(FileBytes file, boolean reports, String origin, RowOutput output)
            throws IOException {
        try {
            List<Section> sections = file.size() == 0 ? List.of() : footer.sections(file);
            for (Section section : sections) {
                if (section.rows() < 0
                        || section.start() < 0
                        || section.length() < 0
                        || section.length() > file.size() - section.start()) {
                    throw new IOException("its footer places rows outside the file");
                }
            }
            return sections;
        } catch (IOException | RuntimeException e) {
            file.rethrowFailure();
            if (reports) {
                output.reject(
                        new BadRecord("", origin, Unreadable.from(e, "The file").getMessage()));
            }
            return List.of();
        }
    }

    /** The part of decoding that a format supplies. */
    public interface Footer {
        /**
         * Lists a file's sections in order.
         *
         * @throws Unreadable if the file's columns do not fit the table's
         */
        List<Section> sections(FileBytes file) throws IOException;
    }

    private static final class SectionReading implements Closeable {
        private final FileBytes file;
        private final Section section;
        private final long firstRow;
        private final String origin;
        private final RowOutput output;
        private Section.@Nullable Cursor cursor;
        private long rowsRead;

        SectionReading(FileBytes file, Section section, long firstRow, String origin, RowOutput output) {
            this.file = file;
            this.section = section;
            this.firstRow = firstRow;
            this.origin = origin;
            this.output = output;
        }

        /** Null at the end of the section, or once the rest of it has been rejected. */
        @Nullable
        Chunk next() throws IOException {
            try {
                if (rowsRead == 0) {
                    cursor = section.opener().open().orElse(null);
                }
                if (cursor == null || rowsRead == section.rows()) {
                    return null;
                }
                Chunk chunk = cursor.next(section.rows() - rowsRead);
                rowsRead += chunk.size();
                return chunk;
            } catch (IOException | RuntimeException e) {
                file.rethrowFailure();
                String rows = ", rows " + (firstRow + rowsRead) + " to " + (firstRow + section.rows() - 1);
                output.reject(new BadRecord(
                        "", origin + rows, Unreadable.from(e, "The file").getMessage()));
                return null;
            }
        }

        @Override
        public void close() throws IOException {
            if (cursor != null) {
                cursor.close();
            }
        }
    }
}
