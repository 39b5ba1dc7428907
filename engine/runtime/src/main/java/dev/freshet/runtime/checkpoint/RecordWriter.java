package dev.freshet.runtime.checkpoint;

import java.io.Closeable;
import java.io.IOException;

/** Writes one file of records. It has a temporary name until it is published, so a reader never meets half a header. */
final class RecordWriter implements Closeable {
    private static final int FLUSH_BYTES = 1 << 18;

    private final Storage.Appender file;
    private final ByteWriter buffer = new ByteWriter();
    private long written;
    private long synced;

    RecordWriter(Storage storage, String name) throws IOException {

        this.file = storage.create(name);
        buffer.raw(Frames.preamble());
    }

    long length() {
        return written + buffer.size();
    }

    void append(LogRecord record) throws IOException {
        int at = buffer.size();
        buffer.skip(Frames.FRAME_BYTES);
        RecordCodec.write(record, buffer);
        Frames.seal(buffer.bytes(), at, buffer.size(), written + at, synced);
        if (buffer.size() >= FLUSH_BYTES) {
            drain();
        }
    }

    /** Hands what was appended to the storage. */
    void flush() throws IOException {
        drain();
        buffer.shrink();
    }

    private void drain() throws IOException {
        if (buffer.size() > 0) {
            file.append(buffer.bytes(), buffer.size());
            written += buffer.size();
            buffer.clear();
        }
    }

    /** Makes what was appended survive the machine. */
    void sync() throws IOException {
        flush();
        file.sync();
        synced = written;
    }

    /** Syncs the file and gives it its real name. */
    void publish() throws IOException {
        flush();
        file.publish();
        synced = written;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
