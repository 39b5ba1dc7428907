package dev.freshet.server.statement;

import dev.freshet.catalog.relation.ColumnDescription;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The shape of a JSON result, for the OpenAPI document. A runner spells the result itself. */
@Schema(description = "The result of a statement.")
public record StatementResult(
        @Schema(required = true) List<ColumnDescription> columns,
        @Schema(required = true) List<Map<String, Object>> rows,

        @Schema(required = true, description = "Whether rows were left out, past `maxRows` or 32 MiB.")
        boolean truncated) {}
