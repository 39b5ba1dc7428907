package dev.freshet.connectors.file.listing;

import dev.freshet.api.error.FreshetException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.Function;

/**
 * The first {@code size} bytes of a file, so that a replay does not read what was appended in the meantime.
 *
 * @param outage makes a failure of the file system unchecked, so that no decoder takes it for a damaged file
 */
record FilePrefix(SeekableByteChannel file, long size, Function<IOException, FreshetException> outage)
        implements SeekableByteChannel {
    @Override
    public int read(ByteBuffer target) {
        int limit = target.limit();
        try {
            long left = size - file.position();
            if (left <= 0) {
                return -1;
            }
            target.limit(target.position() + (int) Math.min(left, target.remaining()));
            return file.read(target);
        } catch (IOException e) {
            throw outage.apply(e);
        } finally {
            target.limit(limit);
        }
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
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
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
