package dev.freshet.catalog.query;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.catalog.request.Fields;
import dev.freshet.catalog.request.OptionValueReader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Defines a streaming query.")
@JsonIgnoreProperties({"id", "version", "columns", "warnings", "runId", "state", "status", "lastProgress", "exception"})
public record QuerySpec(
        @Schema(examples = "per_url") @Nullable String name,

        @Schema(required = true, examples = "SELECT url, count(*) AS n FROM clicks GROUP BY url")
        String sql,

        @Schema(
                enumeration = {"append", "update", "complete"},
                description = "By default, `append`.")
        String outputMode,

        TriggerSpec trigger,
        SinkSpec sink,

        @Schema(description = "A table of format `http` that takes a row for every record that cannot be decoded.")
        @Nullable
        String rejectTable,

        @Schema(enumeration = QuerySpec.NATIVE) String engine,

        @Schema(description = "By default, a folder that the platform manages.") @Nullable
        String checkpointLocation,

        @Schema(description = "The filesystem connection to which `checkpointLocation` is relative.") @Nullable
        String checkpointConnection,

        @JsonDeserialize(contentUsing = OptionValueReader.class)
        Map<String, String> conf) {
    static final String NATIVE = "native";

    public QuerySpec {
        Fields.required(sql, "sql");
        outputMode =
                modeOf(Objects.requireNonNullElse(outputMode, "append")).name().toLowerCase(Locale.ROOT);
        trigger = Objects.requireNonNullElse(trigger, TriggerSpec.DEFAULT);
        sink = Objects.requireNonNullElse(sink, SinkSpec.DEFAULT);
        Fields.unsupported("spark".equalsIgnoreCase(engine), "The engine `spark`", "Use `native`.");
        engine = Fields.choice(Objects.requireNonNullElse(engine, NATIVE), "engine", List.of(NATIVE));
        if (checkpointConnection != null) {
            Fields.required(checkpointLocation, "checkpointLocation");
        }
        conf = Fields.orEmpty(conf);
    }

    OutputMode mode() {
        return modeOf(outputMode);
    }

    QuerySpec named(String newName) {
        return new QuerySpec(
                newName,
                sql,
                outputMode,
                trigger,
                sink,
                rejectTable,
                engine,
                checkpointLocation,
                checkpointConnection,
                conf);
    }

    private static OutputMode modeOf(String text) {
        return Fields.choice(text, "outputMode", OutputMode.class);
    }
}
