package dev.freshet.sql.function;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.parser.Schemas;
import dev.freshet.sql.syntax.SqlLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a type that is spelled as Spark's JSON. What that says of nulls and metadata is ignored. */
final class JsonSchemas {
    private static final JsonFactory SYNTAX = new JsonFactoryBuilder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(SqlLimits.MAX_NESTING)
                    .build())
            .build();

    private JsonSchemas() {}

    /** No DDL begins as JSON does. */
    static boolean isJson(String text) {
        return text.stripLeading().startsWith("{") || text.stripLeading().startsWith("\"");
    }

    static DataType parse(String text) {
        try (JsonParser parser = SYNTAX.createParser(text)) {
            parser.nextToken();
            return type(tree(parser));
        } catch (IOException e) {
            throw invalid("it is not well-formed, or nests too deeply");
        }
    }

    /** The value at the parser's token, as maps, lists and strings. */
    private static Object tree(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> members = new HashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, tree(parser));
            }
            return members;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(tree(parser));
            }
            return elements;
        }
        return parser.getText();
    }

    private static DataType type(Object node) {
        if (node instanceof String name) {
            try {
                return Schemas.parseType(name);
            } catch (FreshetException e) {
                throw invalid(ExpressionError.quote(name) + " is not a type");
            }
        }
        return switch (member(node, "type", String.class)) {
            case "array" -> new ArrayType(typeAt(node, "elementType"));
            case "map" -> new MapType(typeAt(node, "keyType"), typeAt(node, "valueType"));
            case "struct" -> {
                List<?> fields = member(node, "fields", List.class);
                yield new StructType(fields.stream()
                        .map(field -> new Field(member(field, "name", String.class), typeAt(field, "type")))
                        .toList());
            }
            default -> throw invalid("the `type` of an object must be struct, array or map");
        };
    }

    private static DataType typeAt(Object node, String name) {
        return type(member(node, name, Object.class));
    }

    private static <T> T member(Object node, String name, Class<T> kind) {
        Object value = node instanceof Map<?, ?> members ? members.get(name) : null;
        if (value == null || !kind.isInstance(value)) {
            throw invalid("an object lacks its `" + name + "`");
        }
        return kind.cast(value);
    }

    private static FreshetException invalid(String why) {
        return ExpressionError.SCHEMA_NOT_READABLE.exception("The schema looks like JSON, but " + why + ".");
    }
}
