package dev.freshet.api.definition;

import dev.freshet.api.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function that is written in SQL. The compiler puts its body in the place of each call.
 *
 * @param returns null to give whatever type the body has
 * @param body an expression over the parameters
 */
public record FunctionDefinition(
        String name, List<Parameter> parameters, @Nullable DataType returns, String body) {
    public FunctionDefinition {
        parameters = List.copyOf(parameters);
    }

    /**
     * One parameter.
     *
     * @param fallback the expression that stands in for an argument that is left out
     */
    public record Parameter(
            String name, DataType type, @Nullable String fallback) {}
}
