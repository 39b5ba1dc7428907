package dev.freshet.catalog.statement;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import dev.freshet.catalog.error.CatalogError;
import java.io.IOException;
import java.io.StringWriter;

/** Reads a statement's arguments as JSON text, in which every number has the digits that were typed. */
public final class ArgumentsReader extends JsonDeserializer<String> {
    private static final JsonFactory JSON = new JsonFactory();

    @Override
    public String deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (!parser.currentToken().isStructStart()) {
            throw CatalogError.MALFORMED_REQUEST.exception(
                    "The field `args` must be an object, for `:name`, or an array, for `?`.");
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            do {
                JsonToken token = parser.currentToken();
                if (token.isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
            } while (!copy.getOutputContext().inRoot() && parser.nextToken() != null);
        }
        return text.toString();
    }
}
