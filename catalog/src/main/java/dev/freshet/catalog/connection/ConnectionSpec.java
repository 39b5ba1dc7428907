package dev.freshet.catalog.connection;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.freshet.catalog.request.Fields;
import dev.freshet.catalog.request.OptionValueReader;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Defines a way to an outside system, for the tables and sinks of one catalog.")
@JsonIgnoreProperties("secretNames")
public record ConnectionSpec(
        @Schema(examples = "bus") @Nullable String name,

        @Schema(
                required = true,
                examples = {"kafka", "filesystem", "jdbc"})
        String type,

        @JsonDeserialize(contentUsing = OptionValueReader.class)
        Map<String, String> options,

        @Schema(description = "Never shown again. Left out of a replacement, the stored secrets are kept.")
        @JsonDeserialize(contentUsing = OptionValueReader.class)
        @Nullable
        Map<String, String> secrets) {
    public ConnectionSpec {
        Fields.required(type, "type");
        options = Fields.orEmpty(options);
    }

    @Override
    public String toString() {
        return type + " connection " + name;
    }
}
