package dev.freshet.connectors.file.listing;

import dev.freshet.api.store.StoredFile;
import dev.freshet.api.type.Micros;
import java.util.Comparator;

/**
 * A file as a listing saw it. Only these {@code size} bytes are ever read.
 *
 * @param path relative to the table's root, with {@code /} between folders; empty if the root is the file itself
 */
public record InputFile(String path, long size, long modifiedMicros) {
    public static final Comparator<InputFile> OLDEST_FIRST =
            Comparator.comparingLong(InputFile::modifiedMicros).thenComparing(InputFile::path);

    static InputFile of(String path, StoredFile file) {
        return new InputFile(path, file.size(), file.modifiedMillis() * Micros.PER_MILLI);
    }

    /** The last part of the path. */
    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /**
     * Whether another look found the same contents, as far as size and time tell. One look may be more exact than the
     * other: S3 can give milliseconds in a listing, and gives whole seconds for a single object.
     */
    public boolean isSameAs(InputFile other) {
        long earlier = Math.min(modifiedMicros, other.modifiedMicros);
        long later = Math.max(modifiedMicros, other.modifiedMicros);
        return size == other.size
                && (earlier == later
                        || earlier == later - Math.floorMod(later, Micros.PER_MILLI)
                        || earlier == later - Math.floorMod(later, Micros.PER_SECOND));
    }
}
