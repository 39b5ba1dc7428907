package dev.freshet.sql.function.json;

import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.VOID;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.ExpressionError;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Infers a type from a sample of JSON. Fields are sorted by name, and values that disagree are strings. */
final class SampleSchema {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

    private SampleSchema() {}

    static String of(String json) {
        try (JsonParser parser = JsonSyntax.factory(Options.NONE).createParser(json)) {
            DataType type = parser.nextToken() == null ? VOID : infer(parser);
            return ddl(type);
        } catch (IOException e) {
            throw new FreshetException(
                    StandardError.MALFORMED_RECORD_IN_PARSING, ExpressionError.quote(json) + " is not JSON.", e);
        }
    }

    private static DataType infer(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, DataType> fields = new TreeMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    parser.nextToken();
                    fields.merge(name, infer(parser), SampleSchema::merge);
                }
                yield struct(fields);
            }
            case START_ARRAY -> {
                DataType element = VOID;
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    element = merge(element, infer(parser));
                }
                yield new ArrayType(element);
            }
            case VALUE_NUMBER_INT -> {
                int digits = parser.getDecimalValue().precision();
                if (parser.getBigIntegerValue().bitLength() < Long.SIZE) {
                    yield SimpleType.BIGINT;
                }
                yield digits <= DecimalType.MAX_PRECISION ? new DecimalType(digits, 0) : SimpleType.DOUBLE;
            }
            case VALUE_NUMBER_FLOAT -> SimpleType.DOUBLE;
            case VALUE_TRUE, VALUE_FALSE -> SimpleType.BOOLEAN;
            case VALUE_STRING -> parser.getTextLength() == 0 ? VOID : STRING;
            default -> VOID;
        };
    }

    private static DataType merge(DataType left, DataType right) {
        if (left instanceof StructType a && right instanceof StructType b) {
            Map<String, DataType> fields = new TreeMap<>();
            Stream.concat(a.fields().stream(), b.fields().stream())
                    .forEach(field -> fields.merge(field.name(), field.type(), SampleSchema::merge));
            return struct(fields);
        }
        if (left instanceof ArrayType a && right instanceof ArrayType b) {
            return new ArrayType(merge(a.element(), b.element()));
        }
        return Coercion.commonTypeKeepingStrings(List.of(left, right), Conf.DEFAULT)
                .orElse(STRING);
    }

    private static StructType struct(Map<String, DataType> fields) {
        return new StructType(fields.entrySet().stream()
                .map(field -> new Field(field.getKey(), field.getValue()))
                .toList());
    }

    private static String ddl(DataType type) {
        if (type instanceof StructType struct) {
            return struct.fields().stream()
                    .filter(field -> holdsValues(field.type()))
                    .map(field -> quoted(field.name()) + ": " + ddl(field.type()))
                    .collect(Collectors.joining(", ", "STRUCT<", ">"));
        }
        if (type instanceof ArrayType array) {
            return "ARRAY<" + ddl(array.element()) + ">";
        }
        return (type == VOID ? STRING : type).sql().toUpperCase(Locale.ROOT);
    }

    /** A field in which there were only empty objects is left out. */
    private static boolean holdsValues(DataType type) {
        return Types.contains(type, part -> !Types.isNested(part));
    }

    private static String quoted(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
    }
}
