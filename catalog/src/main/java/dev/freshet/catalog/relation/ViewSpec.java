package dev.freshet.catalog.relation;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.freshet.catalog.request.Fields;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Defines a view.")
@JsonIgnoreProperties("columns")
public record ViewSpec(
        @Schema(examples = "recent") @Nullable String name,

        @Schema(required = true, examples = "SELECT id, ts FROM clicks")
        String sql,

        @Nullable WatermarkSpec watermark,
        @Nullable DropDuplicatesSpec dropDuplicates,
        @Nullable String comment) {
    public ViewSpec {
        Fields.required(sql, "sql");
    }
}
