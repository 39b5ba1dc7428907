package dev.freshet.server.http;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.SizeLimit;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;

/** Reads the JSON bodies of the public API strictly: nothing unknown, nothing twice, and no value of the wrong type. */
@Provider
@Consumes(MediaType.APPLICATION_JSON)
public class SpecReader implements MessageBodyReader<Record> {
    static final SizeLimit LIMIT = new SizeLimit(4, "A JSON request", "Put data in a table, not in a definition.");

    private static final ObjectMapper STRICT = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .build();

    /** The messages of runners are left to the lenient reader, so that a newer runner can add fields. */
    @Override
    public boolean isReadable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type.isRecord() && type.getPackageName().startsWith("dev.freshet.catalog.");
    }

    @Override
    public Record readFrom(
            Class<Record> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream input)
            throws IOException {
        byte[] body = LIMIT.guard(input).readAllBytes();
        try {
            try (JsonParser parser = STRICT.createParser(body)) {
                JsonNode tree = STRICT.readTree(parser);
                if (tree == null || !tree.isObject() || parser.nextToken() != null) {
                    throw CatalogError.MALFORMED_REQUEST.exception("The body must be one JSON object.");
                }
                KnownFields.check(tree, type);
            }
            return STRICT.readValue(body, type);
        } catch (JsonProcessingException e) {
            throw JsonErrors.explain(e);
        } catch (CharConversionException e) {
            throw CatalogError.MALFORMED_REQUEST.exception("The body is not valid UTF-8.");
        }
    }
}
