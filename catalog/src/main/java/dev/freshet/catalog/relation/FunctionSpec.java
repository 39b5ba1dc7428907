package dev.freshet.catalog.relation;

import dev.freshet.catalog.request.Fields;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "StoredFunction", description = "A function that is written in SQL.")
public record FunctionSpec(
        @Schema(examples = "fahrenheit") @Nullable String name,
        List<ParameterSpec> parameters,

        @Schema(description = "The type of its result. By default, that of the body.", examples = "double") @Nullable
        String returns,

        @Schema(required = true, examples = "celsius * 1.8 + 32")
        String body,

        @Schema(nullable = true) @Nullable String comment) {
    public FunctionSpec {
        Fields.required(body, "body");
        parameters = Objects.requireNonNullElse(parameters, List.<ParameterSpec>of()).stream()
                .map(parameter -> Fields.required(parameter, "parameters[]"))
                .toList();
    }
}
