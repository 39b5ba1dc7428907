package dev.freshet.connectors.orc;

import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.hive.common.io.DiskRangeList;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.PositionProvider;

/** One of a stripe's streams, which throws at its end. ORC's readers of integers take that end for data, or spin on it. */
final class EndingStream extends InStream {
    private final InStream stream;

    EndingStream(InStream stream) {
        super(stream, 0, 0);
        this.stream = stream;
    }

    @Override
    public int read() throws IOException {
        return unlessEnded(stream.read());
    }

    @Override
    public int read(byte[] target, int from, int count) throws IOException {
        return count == 0 ? 0 : unlessEnded(stream.read(target, from, count));
    }

    private static int unlessEnded(int result) throws EOFException {
        if (result < 0) {
            throw new EOFException("a column ends before its last value");
        }
        return result;
    }

    @Override
    public int available() throws IOException {
        return stream.available();
    }

    @Override
    public void seek(PositionProvider index) throws IOException {
        stream.seek(index);
    }

    @Override
    public void changeIv(Consumer<byte[]> modifier) {
        stream.changeIv(modifier);
    }

    /** Only a stream that holds the bytes itself has a current range. */
    @Override
    protected void setCurrent(DiskRangeList range, boolean isJump) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void close() {
        stream.close();
    }
}
