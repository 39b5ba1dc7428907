package dev.freshet.connectors.file.sink;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.file.listing.Journal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Lets one statement at a time commit to a folder, whatever runner it is on. Each leaves a mark and then looks for
 * those of others, so two cannot both find none. The holder keeps renewing its mark, and one that stands still for long
 * was left by a crash.
 */
final class FolderLock implements Closeable {
    private static final String MARKS = Journal.HOME + ".locks/";
    private static final int MAX_PAUSE_MILLIS = 100;
    private static final int RENEWALS_PER_LEASE = 10;

    private final FileStore store;
    private final String name;
    private final long leaseNanos;
    private long renewed;

    private FolderLock(FileStore store, UUID owner, Duration lease) {
        this.store = store;
        this.name = "." + owner;
        this.leaseNanos = lease.toNanos();
    }

    static FolderLock acquire(FileStore store, UUID owner, Duration lease) throws IOException {
        FolderLock lock = new FolderLock(store, owner, lease);
        Map<StoredFile, Long> firstSeen = new HashMap<>();
        while (true) {
            if (lock.isFree(firstSeen)) {
                lock.mark();
                if (lock.isFree(firstSeen)) {
                    return lock;
                }
                lock.close();
            }
            pause();
        }
    }

    /** Time is measured here alone, so the clocks of machines need not agree. */
    private boolean isFree(Map<StoredFile, Long> firstSeen) throws IOException {
        boolean isFree = true;
        for (StoredFile mark : store.list(MARKS)) {
            if (mark.name().equals(name)) {
                continue;
            }
            if (System.nanoTime() - firstSeen.computeIfAbsent(mark, unused -> System.nanoTime()) >= leaseNanos) {
                store.delete(MARKS + mark.name());
            } else {
                isFree = false;
            }
        }
        return isFree;
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(ThreadLocalRandom.current().nextInt(1, MAX_PAUSE_MILLIS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Cancelled while waiting for another statement to commit");
        }
    }

    private void mark() throws IOException {
        renewed = System.nanoTime();
        store.create(MARKS + name).close();
    }

    /** To be called before each step. It throws if this process stalled for so long that another may have the lock. */
    void renew() throws IOException {
        long age = System.nanoTime() - renewed;
        if (age < leaseNanos / RENEWALS_PER_LEASE) {
            return;
        }
        if (store.stat(MARKS + name).isEmpty()) {
            throw new FreshetException(
                    StandardError.FENCED, "This statement stalled, and another took over " + store.locate("") + ".");
        }
        mark();
    }

    @Override
    public void close() throws IOException {
        store.delete(MARKS + name);
    }
}
