package dev.freshet.sql.function;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.parser.Schemas;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the constant arguments with which the functions of a record format are set up. */
public final class Settings {
    private static final MapType OPTIONS_TYPE = new MapType(SimpleType.STRING, SimpleType.STRING);

    public static final Literal NO_OPTIONS = new Literal(Map.of(), OPTIONS_TYPE);

    /** Writes a call with only its first argument. */
    public static final Notation HIDDEN = (name, arguments) -> name + "(" + arguments.get(0) + ")";

    private Settings() {}

    /** The type that a string spells as DDL, or as the JSON that Spark's {@code schema.json()} gives. */
    public static DataType schema(CallSite call, Expression schema) {
        if (schema.type() != SimpleType.STRING
                || !Constants.isConstant(schema)
                || !(Constants.evaluate(schema) instanceof String text)) {
            throw ExpressionError.SCHEMA_NOT_A_CONSTANT.exception(
                    "The schema of `" + call.name() + "` must be a constant string, such as 'id INT, name STRING'.");
        }
        return JsonSchemas.isJson(text) ? JsonSchemas.parse(text) : Schemas.parseType(text);
    }

    public static Options options(CallSite call, Expression map, List<Option<?>> declared) {
        if (!(map.type() instanceof MapType) || !(call.constant(OPTIONS_TYPE, map) instanceof Map<?, ?> entries)) {
            throw ExpressionError.OPTIONS_NOT_A_MAP.exception(
                    "The options of `" + call.name() + "` must be a map, such as map('timeZone', 'UTC').");
        }
        Map<String, String> values = new HashMap<>();
        entries.forEach((name, value) -> values.put((String) name, String.valueOf(value)));
        Options options = new Options(values);
        options.check(declared, call.name());
        return options;
    }
}
