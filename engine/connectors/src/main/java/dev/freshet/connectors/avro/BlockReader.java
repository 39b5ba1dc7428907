package dev.freshet.connectors.avro;

import dev.freshet.connectors.MessageRows;
import java.io.IOException;
import java.util.Arrays;

/**
 * Reads the blocks of one container file. A block belongs to the range of bytes in which it starts, right after a
 * marker. Damage costs the bytes up to the next whole marker, which is also where any other range would find a block.
 */
final class BlockReader {
    private static final int MAX_PREFIX_BYTES = 20;

    private final ContainerHeader header;
    private final RowReader reader;
    private final String origin;
    private final MessageRows rows;
    private final AvroInput input = new AvroInput();

    BlockReader(ContainerHeader header, RowReader reader, String origin, MessageRows rows) {
        this.header = header;
        this.reader = reader;
        this.origin = origin;
        this.rows = rows;
    }

    /** Reads from the block at the window's start to the last that starts before {@code until}. */
    void read(FileWindow window, long until) throws IOException {
        while (window.offset() < until && window.request(1)) {
            long offset = window.offset();
            try {
                readBlock(window);
            } catch (Malformed e) {
                byte[] shown = Arrays.copyOfRange(window.bytes(), window.start(), window.end());
                window.skipPast(header.marker(), Long.MAX_VALUE);
                int length = (int) Math.min(shown.length, window.offset() - offset);
                rows.reject(shown, 0, length, place(offset), damage(e, "The file's bytes up to " + window.offset()));
            }
        }
        rows.flush();
    }

    private void readBlock(FileWindow window) throws IOException {
        long offset = window.offset();
        window.request(MAX_PREFIX_BYTES);
        input.reset(window.bytes(), window.start(), window.end());
        long count = input.readLong();
        int size = Codecs.checkSize(input.readLong());
        int prefix = input.position() - window.start();
        if (!window.request(prefix + size + ContainerHeader.MARKER_BYTES)) {
            throw new Malformed("the file ends before the block does");
        }
        if (!window.holds(header.marker(), prefix + size)) {
            throw new Malformed("the marker at its end is missing");
        }
        int from = window.start() + prefix;
        byte[] block = Codecs.unpack(header.compression(), window.bytes(), from, from + size);
        if (count < 0 || count > Math.max(block.length, AvroInput.MAX_VALUES)) {
            throw new Malformed("it claims to hold " + count + " records");
        }
        window.advance(prefix + size + ContainerHeader.MARKER_BYTES);
        readRecords(block, count, offset);
    }

    private void readRecords(byte[] block, long count, long offset) {
        input.reset(block, 0, block.length);
        int from = 0;
        long done = 0;
        try {
            for (; done < count; done++) {
                String problem = reader.read(input, block.length, rows.builder());
                if (problem == null) {
                    rows.appended(input.position() - from);
                } else {
                    rows.reject(block, from, input.position(), place(offset) + ", record " + (done + 1), problem);
                }
                from = input.position();
            }
            if (from < block.length) {
                throw new Malformed("bytes follow its last record");
            }
        } catch (Malformed e) {
            String lost = "Its bytes after " + done + " of " + count + " records";
            rows.reject(block, from, block.length, place(offset), damage(e, lost));
        }
    }

    private String place(long offset) {
        return origin + ", block at byte " + offset;
    }

    private static String damage(Malformed cause, String lost) {
        return "The Avro block is damaged: " + cause.getMessage() + ". " + lost
                + " were not read. Put a whole copy of the file there under a new name.";
    }
}
