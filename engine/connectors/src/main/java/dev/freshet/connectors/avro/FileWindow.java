package dev.freshet.connectors.avro;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The next bytes of a file. The buffer grows only as bytes arrive, whatever length is asked for. */
final class FileWindow {
    private static final int FIRST_BYTES = 64 << 10;

    private final InputStream stream;
    private byte[] bytes = new byte[FIRST_BYTES];
    private long offsetOfBuffer;
    private int start;
    private int end;

    /** Takes a stream that is at {@code offset} of its file. */
    FileWindow(InputStream stream, long offset) {
        this.stream = stream;
        offsetOfBuffer = offset;
    }

    /** The buffer, which holds the bytes in view from {@link #start} to {@link #end}. */
    byte[] bytes() {
        return bytes;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** Where in the file the view starts. */
    long offset() {
        return offsetOfBuffer + start;
    }

    void advance(int count) {
        start += count;
    }

    /** Brings this many bytes into view, or else all that are left and returns false. It may move them. */
    boolean request(int count) throws IOException {
        while (end - start < count) {
            if (end == bytes.length) {
                byte[] target = end - start > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
                System.arraycopy(bytes, start, target, 0, end - start);
                bytes = target;
                offsetOfBuffer += start;
                end -= start;
                start = 0;
            }
            int read = stream.read(bytes, end, bytes.length - end);
            if (read < 0) {
                return false;
            }
            end += read;
        }
        return true;
    }

    /** Whether these bytes are in view, at this distance from its start. */
    boolean holds(byte[] expected, int distance) {
        int from = start + distance;
        return end - from >= expected.length
                && Arrays.equals(bytes, from, from + expected.length, expected, 0, expected.length);
    }

    /** Moves past the next occurrence of a marker. Without one it stops at {@code until} or the end of the file. */
    void skipPast(byte[] marker, long until) throws IOException {
        while (offset() < until) {
            if (!request(marker.length)) {
                start = end;
                return;
            }
            if (bytes[start] == marker[0] && holds(marker, 0)) {
                start += marker.length;
                return;
            }
            start++;
        }
    }
}
