package dev.freshet.api.source;

import java.io.IOException;
import java.util.function.Consumer;

/**
 * The rows pushed to one table, as entries numbered from 0 without gaps. An entry is one request, or a piece of a sink's batch: JSON lines in
 * UTF-8, with timestamps in UTC.
 */
public interface RowLog extends AutoCloseable {
    /** The number of the oldest entry that is kept. */
    long start();

    /** The number that the next entry will get. It counts every push that was acknowledged before this call. */
    long end();

    /** Hands over the entries {@code [from, to)} in order. It may be called from any thread. */
    void read(long from, long to, Consumer<byte[]> entries) throws IOException;

    @Override
    void close();
}
