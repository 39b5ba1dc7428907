package dev.freshet.catalog.discovery;

import dev.freshet.api.discovery.Item;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Item", description = "Something that an outside system holds.")
public record ItemDescription(
        @Schema(required = true, description = "Names it in a table's options, or as the `parent` of a listing.")
        String name,

        @Schema(
                required = true,
                enumeration = {"topic", "folder", "file", "schema", "table", "view"})
        String kind,

        @Schema(nullable = true, description = "A file's bytes, or a topic's partitions.") @Nullable
        Long size) {

    static ItemDescription of(Item item) {
        return new ItemDescription(item.name(), item.kind().name().toLowerCase(Locale.ROOT), item.size());
    }
}
