package dev.freshet.catalog.relation;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Fields;
import dev.freshet.catalog.request.OptionValueReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Defines a table.")
@JsonIgnoreProperties("columns")
public record TableSpec(
        @Schema(examples = "clicks") @Nullable String name,

        @Schema(
                required = true,
                examples = {"http", "kafka", "json"})
        String format,

        @Nullable String connection,

        @JsonDeserialize(contentUsing = OptionValueReader.class)
        Map<String, String> options,

        @Schema(description = "The columns, as DDL.", examples = "id STRING, ts TIMESTAMP") @Nullable
        String schema,

        @Schema(description = "Whether a query reads it whole, at its start, instead of as a stream.")
        @JsonProperty("static")
        boolean readWhole,

        @Nullable WatermarkSpec watermark,
        @Nullable DropDuplicatesSpec dropDuplicates,

        @Schema(description = "For a static table: how often a running query reads it again.", examples = "5 minutes")
        @Nullable
        String refreshInterval,

        @Schema(description = "For a table of files: the columns that name the folders into which INSERT writes.")
        List<String> partitionBy,

        @Nullable String comment) {
    public TableSpec {
        Fields.required(format, "format");
        options = Fields.orEmpty(options);
        partitionBy = Objects.requireNonNullElse(partitionBy, List.<String>of()).stream()
                .map(column -> Fields.required(column, "partitionBy[]"))
                .toList();
        if (refreshInterval != null && !readWhole) {
            throw CatalogError.INVALID_FIELD_VALUE.exception(
                    "Only a static table takes a `refreshInterval`: a stream is read as it grows."
                            + " Add `\"static\": true`, or leave the interval out.");
        }
    }

    TableSpec withSchema(String ddl) {
        return new TableSpec(
                name,
                format,
                connection,
                options,
                ddl,
                readWhole,
                watermark,
                dropDuplicates,
                refreshInterval,
                partitionBy,
                comment);
    }
}
