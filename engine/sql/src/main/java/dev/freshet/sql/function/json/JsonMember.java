package dev.freshet.sql.function.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.function.CallSite;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one column of {@code json_tuple}. Unlike in a path, the key may be any text, and its last value counts. */
public final class JsonMember {
    private JsonMember() {}

    /** Both arguments are strings. */
    public static Expression of(Expression json, Expression key, Conf conf) {
        return new CallSite("json_tuple", conf, false)
                .returning(SimpleType.STRING, json, key)
                .lift(JsonMember::find);
    }

    private static @Nullable String find(String json, String key) {
        try (JsonParser parser = JsonSyntax.LENIENT.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            String found = null;
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                JsonToken value = parser.nextToken();
                if (value != JsonToken.VALUE_NULL && key.equals(parser.currentName())) {
                    found = value == JsonToken.VALUE_STRING ? parser.getText() : JsonSyntax.copy(parser);
                } else {
                    parser.skipChildren();
                }
            }
            return found;
        } catch (IOException e) {
            return null;
        }
    }
}
