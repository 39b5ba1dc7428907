package dev.freshet.runtime.checkpoint;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The one flat folder that holds a checkpoint. It is an interface so that tests can fail it at any step. */
public interface Storage extends Closeable {
    String UNPUBLISHED = ".tmp";

    /** The names of the files, in no order. A folder that does not exist is empty. */
    List<String> list() throws IOException;

    boolean exists(String name) throws IOException;

    long size(String name) throws IOException;

    InputStream read(String name) throws IOException;

    /**
     * Creates a file, and the folder if need be. The name must be free. Until it is published, the file is listed, if
     * at all, with {@link #UNPUBLISHED} after its name, and can be deleted under that name.
     */
    Appender create(String name) throws IOException;

    /** Makes durable what an earlier process wrote to a file. */
    void sync(String name) throws IOException;

    /** Removes a file, if it is there. */
    void delete(String name) throws IOException;

    /** Where a file is, for messages. */
    String locate(String name);

    @Override
    default void close() throws IOException {}

    /** A file that is being written. */
    interface Appender extends Closeable {
        /** Appends bytes, which are durable after {@link #sync} and may be before. */
        void append(byte[] bytes, int length) throws IOException;

        void sync() throws IOException;

        /** Syncs the file and gives it its name, atomically and durably. Appending may go on. */
        void publish() throws IOException;
    }
}
