package dev.freshet.catalog.relation;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "View", description = "A view's definition, and the columns that it gives.")
public record ViewDescription(
        @Schema(required = true) String name,
        @Schema(required = true) String sql,
        @Schema(nullable = true) @Nullable WatermarkSpec watermark,
        @Schema(nullable = true) @Nullable DropDuplicatesSpec dropDuplicates,
        @Schema(nullable = true) @Nullable String comment,
        @Schema(required = true) List<ColumnDescription> columns) {}
