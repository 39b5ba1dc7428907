package dev.freshet.connectors.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;

/** A remote file that is open for reading, by one thread. It ends at the size that it had when it was opened. */
final class HadoopChannel implements SeekableByteChannel {
    private static final int MAX_COPY_BYTES = 1 << 20;

    private final FSDataInputStream file;
    private final long size;
    private final String place;
    private final Failures failures;
    private long position;
    private boolean isOpen = true;

    HadoopChannel(FSDataInputStream file, long size, String place, Failures failures) {
        this.file = file;
        this.size = size;
        this.place = place;
        this.failures = failures;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (position >= size) {
            return -1;
        }
        int wanted = (int) Math.min(target.remaining(), size - position);
        int count = failures.explain(place, () -> {
            if (file.getPos() != position) {
                file.seek(position);
            }
            if (target.hasArray()) {
                int read = file.read(target.array(), target.arrayOffset() + target.position(), wanted);
                target.position(target.position() + Math.max(0, read));
                return read;
            }
            byte[] copy = new byte[Math.min(wanted, MAX_COPY_BYTES)];
            int read = file.read(copy);
            target.put(copy, 0, Math.max(0, read));
            return read;
        });
        position += Math.max(0, count);
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long newPosition) {
        if (newPosition < 0) {
            throw new IllegalArgumentException("The position " + newPosition + " is negative");
        }
        position = newPosition;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long newSize) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return isOpen;
    }

    @Override
    public void close() throws IOException {
        isOpen = false;
        failures.run(place, file::close);
    }
}
