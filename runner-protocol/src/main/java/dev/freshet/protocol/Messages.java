package dev.freshet.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.type.DataType;
import java.io.IOException;
import java.util.List;

/** Spells messages as JSON. A value of a sealed type is wrapped in an object whose one key names its variant. */
public final class Messages {
    private static final List<Class<?>> SEALED_TYPES =
            List.of(DataType.class, Trigger.class, QueryEvent.class, Errand.class);
    private static final JsonMapper MAPPER = mapper();

    private Messages() {}

    public static byte[] encode(Object message) {
        try {
            return MAPPER.writeValueAsBytes(message);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Not a message: " + message.getClass(), e);
        }
    }

    public static <T> T decode(byte[] json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException e) {
            // The parser's own message quotes the input, which may hold secrets.
            throw new FreshetException(
                    ProtocolError.MALFORMED_MESSAGE,
                    "A message could not be read as " + type.getSimpleName()
                            + ". Run the same version of Freshet on API servers and runners.");
        }
    }

    private static JsonMapper mapper() {
        // A batch's output travels as one string.
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxStringLength(Integer.MAX_VALUE)
                .build();
        JsonMapper.Builder builder = JsonMapper.builder(
                        JsonFactory.builder().streamReadConstraints(limits).build())
                .addModule(new JavaTimeModule())
                .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        for (Class<?> type : SEALED_TYPES) {
            builder.addMixIn(type, Variant.class).registerSubtypes(type.getPermittedSubclasses());
        }
        return builder.build();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
    private interface Variant {}
}
