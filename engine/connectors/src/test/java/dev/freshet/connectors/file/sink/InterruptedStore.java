package dev.freshet.connectors.file.sink;

import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A store in which something happens just before one step. It can move files as an object store does. */
final class InterruptedStore implements FileStore {
    private final FileStore files;
    private final boolean movesByCopying;
    private final Interruption interruption;
    private int stepsLeft;
    private boolean isDead;

    interface Interruption {
        void happen() throws IOException;
    }

    /** The end of the process: nothing more reaches the store, not even from a {@code finally}. */
    static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    InterruptedStore(FileStore files, boolean movesByCopying, int steps, Interruption interruption) {
        this.files = files;
        this.movesByCopying = movesByCopying;
        this.stepsLeft = steps;
        this.interruption = interruption;
    }

    boolean wasInterrupted() {
        return stepsLeft < 0;
    }

    private void step() throws IOException {
        if (isDead) {
            throw new Crash();
        }
        if (stepsLeft-- == 0) {
            isDead = true;
            interruption.happen();
            isDead = false;
        }
    }

    @Override
    public List<StoredFile> list(String folder) throws IOException {
        step();
        return files.list(folder);
    }

    @Override
    public Optional<StoredFile> stat(String path) throws IOException {
        step();
        return files.stat(path);
    }

    @Override
    public SeekableByteChannel open(String path) throws IOException {
        step();
        return files.open(path);
    }

    @Override
    public OutputStream create(String path) throws IOException {
        step();
        return new FilterOutputStream(files.create(path)) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                out.write(bytes, from, length / 2);
                step();
                out.write(bytes, from + length / 2, length - length / 2);
            }
        };
    }

    @Override
    public void put(String path, byte[] bytes) throws IOException {
        step();
        files.put(path, bytes);
    }

    @Override
    public void move(String from, String to) throws IOException {
        step();
        if (movesByCopying) {
            try (InputStream source = Channels.newInputStream(files.open(from))) {
                put(to, source.readAllBytes());
            }
            delete(from);
        } else {
            files.move(from, to);
        }
    }

    @Override
    public void delete(String path) throws IOException {
        step();
        files.delete(path);
    }

    @Override
    public String locate(String path) {
        return files.locate(path);
    }

    @Override
    public Optional<Path> localRoot() {
        return Optional.empty();
    }

    @Override
    public void close() {}
}
