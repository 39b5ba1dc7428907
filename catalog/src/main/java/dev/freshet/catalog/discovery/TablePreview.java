package dev.freshet.catalog.discovery;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.freshet.catalog.relation.ColumnDescription;
import dev.freshet.protocol.Errand;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "The columns and first rows that a table would have.")
public record TablePreview(
        @Schema(required = true, description = "The columns as DDL, for a table's `schema`.")
        String schema,

        @Schema(required = true) List<ColumnDescription> columns,

        @Schema(required = true, type = SchemaType.ARRAY, implementation = Map.class) @JsonRawValue
        String rows,

        @Schema(required = true, description = "Records among the first that gave no row.")
        List<Errand.Unread> rejects) {}
