package dev.freshet.catalog.relation;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Table",
        description = "A table's definition, and all its columns, those that its source provides included.")
public record TableDescription(
        @Schema(required = true) String name,
        @Schema(required = true) String format,
        @Schema(nullable = true) @Nullable String connection,
        @Schema(required = true) Map<String, String> options,
        @Schema(nullable = true) @Nullable String schema,
        @Schema(required = true) @JsonProperty("static") boolean readWhole,
        @Schema(nullable = true) @Nullable WatermarkSpec watermark,
        @Schema(nullable = true) @Nullable DropDuplicatesSpec dropDuplicates,
        @Schema(nullable = true) @Nullable String refreshInterval,
        @Schema(required = true) List<String> partitionBy,
        @Schema(nullable = true) @Nullable String comment,
        @Schema(required = true) List<ColumnDescription> columns) {}
