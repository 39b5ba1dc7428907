package dev.freshet.api.discovery;

import org.jspecify.annotations.Nullable;

/**
 * Something that an outside system holds.
 *
 * @param name what names it in a table's options, or as the parent of a further listing
 * @param size a file's bytes or a topic's partitions; null where there is no such figure
 */
public record Item(String name, Kind kind, @Nullable Long size) {
    /** Folders and schemas hold further items. */
    public enum Kind {
        TOPIC,
        FOLDER,
        FILE,
        SCHEMA,
        TABLE,
        VIEW
    }
}
