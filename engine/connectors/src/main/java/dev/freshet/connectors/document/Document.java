package dev.freshet.connectors.document;

import dev.freshet.api.source.BadRecord;
import dev.freshet.api.text.TextBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A window that moves forward over a document's bytes. Those from {@link #position()} to {@link #limit()} are unread.
 * {@link #PADDING} zero bytes follow them, so that a scanner may load a whole word anywhere and needs no test for the
 * end other than that for a control character.
 */
public final class Document {
    public static final int MAX_RECORD_BYTES = 16 << 20;
    public static final int PADDING = 16;
    public static final String TOO_LARGE = "The record is larger than the limit of " + (MAX_RECORD_BYTES >> 20)
            + " MiB. Split it, or check that lines end where they should.";
    /** Small enough to stay in a core's own cache between being read and being parsed. */
    static final int WINDOW_BYTES = 128 << 10;

    /** A record of the greatest size must fit with enough after it to show that it has ended. */
    private static final int MAX_WINDOW_BYTES = MAX_RECORD_BYTES + 2 * PADDING;

    private final InputStream input;
    private final String origin;
    private final @Nullable SeekableByteChannel file;
    private final LineCounter lines = new LineCounter();
    private byte[] bytes;
    private long windowStart;
    private int position;
    private int limit;
    private boolean ended;
    private @Nullable Mark openMark;

    /**
     * Fills the first window, which holds all of the input or {@link #WINDOW_BYTES} of it.
     *
     * @param file the file that {@code input} reads from {@code start} on, whose lines are then counted only on demand
     */
    Document(InputStream input, String origin, byte[] spare, @Nullable SeekableByteChannel file, long start)
            throws IOException {
        this.input = input;
        this.origin = origin;
        this.file = file;
        windowStart = start;
        int wanted = Math.min(input.available(), WINDOW_BYTES - 1) + 1 + PADDING;
        bytes = spare.length >= wanted ? spare : new byte[wanted];
        fill();
        if (!ended && capacity() < WINDOW_BYTES) {
            bytes = Arrays.copyOf(bytes, WINDOW_BYTES + PADDING);
            fill();
        }
    }

    private Document(Document original) {
        input = InputStream.nullInputStream();
        origin = original.origin;
        file = null;
        bytes = original.bytes.clone();
        position = original.position;
        limit = original.limit;
        ended = original.ended;
    }

    /** A copy of what is in view, as a document that cannot be read further. */
    public Document snapshot() {
        return new Document(this);
    }

    /** The window, which is replaced or overwritten whenever more is read. */
    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public int limit() {
        return limit;
    }

    /** Whether the document ends at the limit. */
    public boolean ended() {
        return ended;
    }

    /** Whether a scan that got as far as {@code index} may have been cut short by the window. */
    public boolean cutsOff(int index) {
        return !ended && index > limit - PADDING;
    }

    public void moveTo(int index) {
        position = index;
    }

    /** Moves past the bytes that another window on the same file has passed, of which all must be in view. */
    public void catchUpWith(Document other) {
        position = (int) Math.min(limit, Math.max(position, other.windowStart + other.position - windowStart));
    }

    /** Drops what was read and reads on. It answers false if the unread bytes already fill the largest window. */
    public boolean refill() throws IOException {
        int unread = limit - position;
        if (unread >= MAX_WINDOW_BYTES) {
            return false;
        }
        if (file == null) {
            countLines();
        }
        if (openMark != null) {
            openMark.save();
        }
        byte[] previous = bytes;
        if (unread > capacity() / 2 && capacity() < MAX_WINDOW_BYTES) {
            bytes = new byte[Math.min(2 * capacity(), MAX_WINDOW_BYTES) + PADDING];
        }
        System.arraycopy(previous, position, bytes, 0, unread);
        windowStart += position;
        position = 0;
        limit = unread;
        fill();
        return true;
    }

    /** The next byte, or -1 at the end. Unless the document ends sooner, {@link #PADDING} bytes are then in view. */
    public int peek() throws IOException {
        if (cutsOff(position)) {
            refill();
        }
        return position < limit ? bytes[position] & 0xFF : -1;
    }

    /** Whether the bytes in view start with these, of which there must be some. */
    public boolean startsWith(byte[] prefix) {
        return prefix.length > 0 && Words.startsWith(bytes, position, limit, prefix);
    }

    public void skip(int count) {
        position += count;
    }

    /** Moves to the end of the line, however far that is: to {@code separator}, or without one to a usual ending. */
    public void skipLine(byte[] separator) throws IOException {
        while (peek() >= 0 && !(separator.length == 0 ? Words.isLineEnd(peek()) : startsWith(separator))) {
            position = separator.length == 0 ? Words.lineEnd(bytes, position, limit) : position + 1;
        }
    }

    /** Notes that a bad record starts here. */
    public Mark mark() throws IOException {
        countLines();
        openMark = new Mark();
        return openMark;
    }

    /** The start of a bad record, whose end is found afterwards. */
    public final class Mark {
        private final long line = lines.line();
        private final TextBuffer saved = new TextBuffer(0);
        private long savedUpTo = windowStart + position;

        private Mark() {}

        /** Ends the record at the document's position, and answers its bytes without the line ending. */
        byte[] end() {
            save();
            openMark = null;
            int length = saved.size();
            while (length > 0 && Words.isLineEnd(saved.array()[length - 1])) {
                length--;
            }
            return Arrays.copyOf(saved.array(), length);
        }

        /** The record that runs from this mark to the document's position. */
        public BadRecord toBadRecord(String detail) {
            byte[] record = end();
            return BadRecord.of(record, 0, record.length, origin + ", line " + line, detail);
        }

        /** Copies what has been read since the last call, before the window moves on. */
        private void save() {
            int from = (int) (savedUpTo - windowStart);
            saved.append(bytes, from, Math.min(position, from + MAX_RECORD_BYTES - saved.size()));
            savedUpTo = windowStart + position;
        }
    }

    private void countLines() throws IOException {
        if (file != null && lines.counted() < windowStart) {
            lines.count(new FileRange(file, lines.counted(), windowStart));
        }
        lines.count(bytes, (int) Math.max(0, lines.counted() - windowStart), position);
    }

    private int capacity() {
        return bytes.length - PADDING;
    }

    private void fill() throws IOException {
        limit += input.readNBytes(bytes, limit, capacity() - limit);
        ended = limit < capacity();
        Arrays.fill(bytes, limit, limit + PADDING, (byte) 0);
    }
}
