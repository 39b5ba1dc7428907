package dev.freshet.connectors.file.listing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Tells when a folder need not be listed again. Adding an entry changes a folder's time stamp, unless it happens
 * within the tick of the file system's clock that made the last stamp. So a stamp is trusted only after a listing
 * that began a whole tick after that stamp was first seen. No two clocks are compared, so a file server's may be off.
 */
final class FolderStamp {
    private static final long FINE_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long COARSE_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(2100);

    private final LongSupplier nanoTime;
    private Map<String, Object> stamp = Map.of();
    private long firstSeenNanos;
    private boolean trusted;

    FolderStamp(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Whether the folder may have changed since it was last listed. If so, the caller must list it now. */
    boolean needsListing(Path folder) throws IOException {
        // Programs can set a modification time back, but not a change time.
        boolean isUnix = folder.getFileSystem().supportedFileAttributeViews().contains("unix");
        String time = isUnix ? "ctime" : "lastModifiedTime";
        Map<String, Object> current = Files.readAttributes(folder, (isUnix ? "unix:" : "") + time + ",fileKey");
        if (!current.equals(stamp)) {
            stamp = current;
            firstSeenNanos = nanoTime.getAsLong();
            trusted = false;
            return true;
        }
        if (trusted) {
            return false;
        }
        boolean isFine =
                current.get(time) instanceof FileTime changed && changed.to(TimeUnit.MICROSECONDS) % 1_000_000 != 0;
        trusted = nanoTime.getAsLong() - firstSeenNanos > (isFine ? FINE_TICK_NANOS : COARSE_TICK_NANOS);
        return true;
    }
}
