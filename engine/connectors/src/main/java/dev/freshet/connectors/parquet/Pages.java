package dev.freshet.connectors.parquet;

import dev.freshet.connectors.columnar.FileBytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;

/** The pages of one column in one row group. Only a window of them is in memory, however large the row group is. */
final class Pages {
    private static final int MAX_PAGE_BYTES = 1 << 30;

    private final FileBytes file;
    private final CompressionCodec codec;
    private final long chunkBytes;
    private final long end;
    private final InputStream headers = new Headers();
    private byte[] window;
    private int at;
    private int limit;
    private long position;
    private int pageStart;

    Pages(FileBytes file, ColumnMetaData chunk, int windowBytes) {
        this.file = file;
        codec = chunk.getCodec();
        chunkBytes = chunk.getTotal_uncompressed_size();
        position = start(chunk);
        end = position + chunk.getTotal_compressed_size();
        window = new byte[(int) Math.min(windowBytes, end - position)];
    }

    /** Where a chunk's first page is. Some writers give 0 as the offset of a page that they did not write. */
    static long start(ColumnMetaData chunk) {
        long dictionary = chunk.getDictionary_page_offset();
        long data = chunk.getData_page_offset();
        return dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
    }

    /** Moves on to the next page, and checks its checksum if it has one. */
    PageHeader next() throws IOException {
        require(1);
        PageHeader header = Util.readPageHeader(headers);
        int size = header.getUncompressed_page_size();
        if (size < 0 || size > MAX_PAGE_BYTES || size > Math.max(chunkBytes, 64L * header.getCompressed_page_size())) {
            throw new IOException("a page claims to hold " + size + " bytes");
        }
        require(header.getCompressed_page_size());
        pageStart = at;
        at += header.getCompressed_page_size();
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(window, pageStart, at - pageStart);
            if ((int) checksum.getValue() != header.getCrc()) {
                throw new IOException("a page does not match its checksum");
            }
        }
        return header;
    }

    /**
     * Unpacks the present page.
     *
     * @param plainBytes how many bytes at its start are not compressed
     */
    void unpack(byte[] target, int size, int plainBytes) throws IOException {
        int packedBytes = at - pageStart - plainBytes;
        if (plainBytes < 0 || packedBytes < 0 || plainBytes > size) {
            throw new IOException("a page is shorter than its header says");
        }
        System.arraycopy(window, pageStart, target, 0, plainBytes);
        if (size > plainBytes) {
            Codecs.decompress(
                    codec, window, pageStart + plainBytes, packedBytes, target, plainBytes, size - plainBytes);
        }
    }

    /** Makes the window hold so many bytes from {@link #at} on. */
    private void require(int bytes) throws IOException {
        int held = limit - at;
        if (bytes < 0 || bytes > held + end - position) {
            throw new EOFException("its pages end before its values do");
        }
        if (bytes <= held) {
            return;
        }
        byte[] target = bytes > window.length ? new byte[bytes] : window;
        System.arraycopy(window, at, target, 0, held);
        int more = (int) Math.min(target.length - held, end - position);
        file.read(position, target, held, more);
        window = target;
        position += more;
        at = 0;
        limit = held + more;
    }

    /** A header's length is known only once it has been parsed. */
    private final class Headers extends InputStream {
        @Override
        public int read() throws IOException {
            require(1);
            return window[at++] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            require(length);
            System.arraycopy(window, at, target, offset, length);
            at += length;
            return length;
        }
    }
}
