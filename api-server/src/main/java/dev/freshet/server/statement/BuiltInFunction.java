package dev.freshet.server.statement;

import dev.freshet.sql.function.FunctionDescription;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "A built-in function or operator, under one of its names.")
public record BuiltInFunction(
        @Schema(required = true, examples = "upper") String name,
        @Schema(required = true, examples = "scalar") String kind,
        @Schema(required = true) List<String> signatures,
        @Schema(required = true) String description,

        @Schema(required = true, description = "A call, or a whole query, that uses it.")
        String example,

        @Schema(required = true, description = "What the example gives.")
        String result) {
    static Stream<BuiltInFunction> of(FunctionDescription function) {
        String kind = function.kind().name().toLowerCase(Locale.ROOT);
        return function.names().stream()
                .map(name -> new BuiltInFunction(
                        name,
                        kind,
                        function.signatures(),
                        function.description(),
                        function.example(),
                        function.result()));
    }
}
