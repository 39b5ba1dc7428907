package dev.freshet.protocol.statement;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The values of a statement's parameters. They travel as text, so that a number keeps its digits and so its type.
 *
 * @param json an object for named parameters, or an array for positional ones
 */
public record Arguments(String json) {
    public static final Arguments NONE = new Arguments("{}");

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** Hands the plain values to whichever of the two takes their kind. */
    public <P> P bind(Function<Map<String, Object>, P> named, Function<List<Object>, P> positional) {
        try {
            return json.startsWith("[")
                    ? positional.apply(MAPPER.readValue(json, new TypeReference<List<Object>>() {}))
                    : named.apply(MAPPER.readValue(json, new TypeReference<Map<String, Object>>() {}));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("A statement's arguments are not JSON", e);
        }
    }
}
