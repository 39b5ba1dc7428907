package dev.freshet.api.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The files below one root. Paths are relative to it, with {@code /} between their parts, and the empty path is the
 * root itself. No path leads out of the root. Threads may share a store.
 */
public interface FileStore extends Closeable {
    /** What a folder holds, in no order. A folder that does not exist is empty. */
    List<StoredFile> list(String folder) throws IOException;

    Optional<StoredFile> stat(String path) throws IOException;

    /** Opens a file for reading, or throws {@link NoSuchFileException}. */
    SeekableByteChannel open(String path) throws IOException;

    /** Creates or replaces a file, and its folders. It is durable once the stream is closed. */
    OutputStream create(String path) throws IOException;

    /** Creates or replaces a file, and its folders, durably. A reader finds all of the old bytes or all of the new. */
    void put(String path, byte[] bytes) throws IOException;

    /**
     * Moves a file, durably, and creates the folders of its new place, which must be free. The file appears there
     * whole. On an object store this is a copy and a delete, so a crash may leave both.
     */
    void move(String from, String to) throws IOException;

    /** Removes a file, or a folder with all that it holds, if it is there. */
    void delete(String path) throws IOException;

    /** Where a path is, for messages. It holds no secret. */
    String locate(String path);

    /** The root, if it is on a file system of this machine. */
    Optional<Path> localRoot();
}
