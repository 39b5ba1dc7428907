package dev.freshet.connectors.file.sink;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** A hidden file that is being written, by one thread. Once it is finished it is a {@link Piece}. */
final class StagedFile extends FilterOutputStream {
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final OutputStream stored;
    private long size;

    StagedFile(Staging folder, String name, boolean isGzipped) throws IOException {
        this(name, folder.create(name), isGzipped);
    }

    private StagedFile(String name, OutputStream stored, boolean isGzipped) throws IOException {
        super(new BufferedOutputStream(isGzipped ? new GZIPOutputStream(stored, BUFFER_BYTES) : stored, BUFFER_BYTES));
        this.name = name;
        this.stored = stored;
    }

    /** The bytes so far, before gzip. */
    long size() {
        return size;
    }

    @Override
    public void write(int value) throws IOException {
        out.write(value);
        size++;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        out.write(bytes, from, length);
        size += length;
    }

    /** Makes the file durable. */
    Piece finish(String target, String format, int headerBytes) throws IOException {
        close();
        return new Piece(name, target, format, size, headerBytes);
    }

    /** Lets go of a file that will be deleted. */
    void abandon() throws IOException {
        stored.close();
    }
}
