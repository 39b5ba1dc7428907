package dev.freshet.sql.function.json;

import static dev.freshet.api.type.SimpleType.STRING;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Constant;
import dev.freshet.sql.function.Malformed;
import dev.freshet.sql.function.Settings;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions of JSON. */
public final class JsonFunctions {
    /** The options of {@code from_json}. */
    public static final List<Option<?>> READ_OPTIONS = FromJson.OPTIONS;

    private JsonFunctions() {}

    /** The result may be narrowed to fewer fields by changing the call's type: the others are then skipped. */
    @SqlFunction(
            name = "from_json",
            description =
                    "Reads JSON as a struct, an array or a map, whose type is given as DDL or as the JSON of a Spark schema. A field that is missing or does not fit is NULL.",
            example = "from_json('{\"a\": 1, \"b\": \"x\"}', 'a INT, b INT')",
            result = "{1, null}")
    static Expression fromJson(CallSite call, Expression json, Expression schema, Expression options) {
        if (json.type() != STRING && json.type() != SimpleType.VOID) {
            throw call.unexpected(json, "a string, such as CAST(value AS STRING)");
        }
        DataType type = nested(call, Settings.schema(call, schema));
        if (Types.contains(type, part -> part instanceof MapType map && map.key() != STRING)) {
            throw ExpressionError.INVALID_JSON_MAP_KEY_TYPE.exception(
                    "The keys of a map in JSON are strings, but the schema is " + type.sql() + ".");
        }
        Options given = Settings.options(call, options, READ_OPTIONS);
        Malformed.checkMode(call, given);
        return call.returning(type, call.as(STRING, json), schema, options)
                .written(Settings.HIDDEN)
                .perThread((resolved, context) -> new FromJson(resolved.type(), given, call.zone()));
    }

    static Expression fromJson(CallSite call, Expression json, Expression schema) {
        return fromJson(call, json, schema, Settings.NO_OPTIONS);
    }

    @SqlFunction(
            name = "to_json",
            description = "A struct, an array or a map as JSON. NULL fields are left out.",
            example = "to_json(named_struct('a', 1, 'b', NULL))",
            result = "{\"a\":1}")
    static Expression toJson(CallSite call, Expression value, Expression options) {
        JsonWriter writer = JsonWriter.spark(
                nested(call, value.type()), Settings.options(call, options, JsonWriter.OPTIONS), call.zone());
        return call.returning(STRING, value, options)
                .written(Settings.HIDDEN)
                .kernel(in -> Kernels.text(in, (row, out) -> writer.write(in.column(0), row, out)));
    }

    static Expression toJson(CallSite call, Expression value) {
        return toJson(call, value, Settings.NO_OPTIONS);
    }

    private static DataType nested(CallSite call, DataType type) {
        if (!Types.isNested(type)) {
            throw ExpressionError.INVALID_JSON_SCHEMA.exception(
                    "`" + call.name() + "` needs a struct, an array or a map, not " + type.sql() + ".");
        }
        return type;
    }

    @SqlFunction(
            name = "schema_of_json",
            description = "The type, as DDL, that fits a sample of JSON.",
            example = "schema_of_json('{\"b\": 1, \"a\": [1.5]}')",
            result = "STRUCT<a: ARRAY<DOUBLE>, b: BIGINT>")
    static String schemaOf(String json) {
        return SampleSchema.of(json);
    }

    @SqlFunction(
            name = "get_json_object",
            description =
                    "The JSON at a path of `.name`, `['name']`, `[index]` and `[*]`; a string loses its quotes. NULL if there is none.",
            example = "get_json_object('{\"a\": [1, {\"b\": \"x\"}]}', '$.a[1].b')",
            result = "x")
    static @Nullable String get(String json, @Constant JsonPath path) {
        return path.find(json);
    }

    @SqlFunction(
            name = "json_array_length",
            description = "The number of elements of a JSON array. NULL for other text.",
            example = "json_array_length('[1, [2, 3]]')",
            result = "2")
    static @Nullable Integer arrayLength(String json) {
        List<String> elements = children(json, JsonToken.START_ARRAY);
        return elements == null ? null : elements.size();
    }

    @SqlFunction(
            name = "json_object_keys",
            description = "The names in a JSON object. NULL for other text.",
            example = "json_object_keys('{\"a\": 1, \"b\": {\"c\": 2}}')",
            result = "[a, b]")
    static @Nullable List<String> objectKeys(String json) {
        return children(json, JsonToken.START_OBJECT);
    }

    /** The first token's text of each element or member, if the JSON is a well-formed container of that kind. */
    private static @Nullable List<String> children(String json, JsonToken kind) {
        try (JsonParser parser = JsonSyntax.LENIENT.createParser(json)) {
            if (parser.nextToken() != kind) {
                return null;
            }
            List<String> children = new ArrayList<>();
            while (!parser.nextToken().isStructEnd()) {
                children.add(parser.getText());
                if (kind == JsonToken.START_OBJECT) {
                    parser.nextToken();
                }
                parser.skipChildren();
            }
            return children;
        } catch (IOException e) {
            return null;
        }
    }
}
