package dev.freshet.catalog.relation;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.freshet.catalog.request.Fields;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Parameter", description = "A parameter of a stored function.")
public record ParameterSpec(
        @Schema(required = true, examples = "celsius") String name,
        @Schema(required = true, examples = "double") String type,

        @Schema(description = "The expression that stands in for an argument that is left out.", nullable = true)
        @JsonProperty("default")
        @Nullable
        String fallback) {
    public ParameterSpec {
        Fields.required(name, "parameters[].name");
        Fields.required(type, "parameters[].type");
    }
}
