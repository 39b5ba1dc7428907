package dev.freshet.sql.command;

import dev.freshet.api.definition.DropDuplicatesDefinition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What CREATE says about a table or a view, besides its columns and its query.
 *
 * @param options with a LOCATION as {@code path}
 */
public record Clauses(
        @Nullable String format,
        @Nullable String connection,
        Map<String, String> options,
        List<String> partitionBy,
        @Nullable String comment,
        boolean isStatic,
        @Nullable String refreshInterval,
        @Nullable Watermark watermark,
        @Nullable DropDuplicatesDefinition dropDuplicates) {
    /** A WATERMARK clause, with a delay such as {@code 10 minutes}. */
    public record Watermark(String column, String delay) {}
}
