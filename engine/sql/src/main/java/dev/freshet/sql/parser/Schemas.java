package dev.freshet.sql.parser;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.grammar.SqlLexer;
import dev.freshet.sql.grammar.SqlParser;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;

/** Reads and writes types and schemas as DDL. */
public final class Schemas {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    private Schemas() {}

    /** Reads {@code a INT, b STRUCT<x: STRING>}, or the same fields inside {@code STRUCT<...>}. */
    public static StructType parse(String ddl) {
        return Types.struct(BoundedParser.parse(ddl, SqlParser::singleSchema).fields(), 0);
    }

    /** Reads a type, or a list of fields as a struct. */
    public static DataType parseType(String text) {
        return startsWithField(Tokens.of(text))
                ? parse(text)
                : Types.read(BoundedParser.parse(text, SqlParser::singleType).dataType());
    }

    /** A field's name is followed by a colon or a word, which of all types is true only of an interval. */
    private static boolean startsWithField(List<Token> tokens) {
        if (tokens.size() <= 2) {
            return false;
        }
        String second = Tokens.upperCase(tokens.get(1));
        boolean isIntervalType = tokens.get(0).getType() == SqlLexer.INTERVAL
                && Arrays.stream(IntervalField.values())
                        .anyMatch(field -> field.name().equals(second));
        return !isIntervalType && !Set.of("<", "<>", "(").contains(second);
    }

    /** The text from which {@link #parse} gives this schema back. */
    public static String ddl(StructType schema) {
        return fields(schema, " ", ", ");
    }

    private static String fields(StructType struct, String beforeType, String separator) {
        return struct.fields().stream()
                .map(field -> quoted(field.name()) + beforeType + ddl(field.type()))
                .collect(Collectors.joining(separator));
    }

    /** The text from which {@link #parseType} gives this type back. */
    public static String ddl(DataType type) {
        if (type instanceof StructType struct) {
            return "struct<" + fields(struct, ":", ",") + ">";
        }
        if (type instanceof ArrayType array) {
            return "array<" + ddl(array.element()) + ">";
        }
        if (type instanceof MapType map) {
            return "map<" + ddl(map.key()) + "," + ddl(map.value()) + ">";
        }
        return type.sql();
    }

    /** A name, in backticks if it needs them. */
    public static String quoted(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
    }
}
