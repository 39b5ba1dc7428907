package dev.freshet.catalog.query;

import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.catalog.relation.ColumnDescription;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Query", description = "A query's definition, and how it is doing.")
public record QueryDescription(
        @Schema(required = true, description = "Kept across restarts and edits.")
        UUID id,

        @Schema(required = true) String name,

        @Schema(required = true, description = "Counts the edits, from 1.")
        long version,

        @Schema(required = true) String sql,

        @Schema(
                required = true,
                enumeration = {"append", "update", "complete"})
        String outputMode,

        @Schema(required = true) TriggerSpec trigger,
        @Schema(required = true) SinkSpec sink,
        @Schema(nullable = true) @Nullable String rejectTable,
        @Schema(required = true) String engine,

        @Schema(nullable = true, description = "Null where the platform manages it.") @Nullable
        String checkpointLocation,

        @Schema(nullable = true) @Nullable String checkpointConnection,

        @Schema(required = true) Map<String, String> conf,
        @Schema(required = true) List<ColumnDescription> columns,
        @Schema(required = true) List<String> warnings,

        @Schema(nullable = true, description = "Of the latest run.") @Nullable
        UUID runId,

        @Schema(required = true) QueryState state,
        @Schema(required = true) QueryStatus status,
        @Schema(nullable = true) @Nullable StreamingQueryProgress lastProgress,
        @Schema(nullable = true) @Nullable QueryFailure exception) {}
