package dev.freshet.connectors.columnar;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * Random access to a file. A library that meets a failed read may wrap the error or swallow it, so the error is also
 * kept here: a store that is down must never pass for a damaged file.
 */
public final class FileBytes {
    private final Reads reads;
    private final long size;
    private @Nullable Exception failure;

    private FileBytes(Reads reads, long size) {
        this.reads = reads;
        this.size = size;
    }

    static FileBytes of(SeekableByteChannel channel) throws IOException {
        return new FileBytes((position, target) -> channel.position(position).read(target), channel.size());
    }

    static FileBytes of(byte[] bytes, int from, int to) {
        return new FileBytes(
                (position, target) -> {
                    int length = target.remaining();
                    target.put(bytes, from + (int) position, length);
                    return length;
                },
                to - from);
    }

    public long size() {
        return size;
    }

    /** Reads exactly {@code length} bytes. */
    public void read(long position, byte[] target, int offset, int length) throws IOException {
        if (position < 0 || length > size - position) {
            throw new EOFException("it refers to bytes past its end");
        }
        ByteBuffer buffer = ByteBuffer.wrap(target, offset, length);
        try {
            while (buffer.hasRemaining()) {
                if (reads.read(position + buffer.position() - offset, buffer) < 0) {
                    throw new EOFException("The file became shorter while it was read.");
                }
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
            throw e;
        }
    }

    /** Throws what the store threw, if a read has failed. */
    void rethrowFailure() throws IOException {
        if (failure instanceof IOException checked) {
            throw checked;
        }
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
    }

    private interface Reads {
        int read(long position, ByteBuffer target) throws IOException;
    }
}
