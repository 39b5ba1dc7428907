package dev.freshet.sql.analyzer;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.json.JsonMember;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Resolves the functions that make rows. Each is a way of exploding an array or a map. */
final class Generators {
    private static final String OUTER_SUFFIX = "_outer";
    private static final Set<String> NAMES = Set.of(
            "explode",
            "explode_outer",
            "posexplode",
            "posexplode_outer",
            "inline",
            "inline_outer",
            "stack",
            "json_tuple");

    private final Term.Invocation call;
    private final boolean outer;
    private final List<String> aliases;
    private final Analysis analysis;

    private Generators(Term.Invocation call, boolean outer, List<String> aliases, Analysis analysis) {
        this.call = call;
        this.outer = outer || call.name().endsWith(OUTER_SUFFIX);
        this.aliases = aliases;
        this.analysis = analysis;
    }

    static boolean contains(String name) {
        return NAMES.contains(name);
    }

    static Set<String> names() {
        return NAMES;
    }

    /** @param aliases a name for each column, or none for the function's own names */
    static Generator resolve(
            Term.Invocation call, boolean outer, List<String> aliases, Resolver resolver, Analysis analysis) {
        if (!call.modifiers().equals(Term.Modifiers.NONE)) {
            throw AnalysisError.FUNCTION_WITH_UNSUPPORTED_SYNTAX.at(
                    call.position(), "A generator takes no DISTINCT, FILTER or IGNORE NULLS.");
        }
        Generators generators = new Generators(call, outer, aliases, analysis);
        return analysis.nested(call.position(), () -> generators.resolve(resolver.arguments(call)));
    }

    private Generator resolve(List<Expression> arguments) {
        String name = call.name().replace(OUTER_SUFFIX, "");
        if (name.equals("stack") || name.equals("json_tuple")) {
            Arguments.checkCount(call, arguments, 2, Integer.MAX_VALUE);
            List<Expression> rest = arguments.subList(1, arguments.size());
            return inline(name.equals("stack") ? stack(arguments.get(0), rest) : jsonTuple(arguments.get(0), rest));
        }
        Arguments.checkCount(call, arguments, 1, 1);
        return name.equals("inline") ? inline(arguments.get(0)) : explode(arguments.get(0), name.equals("posexplode"));
    }

    private Generator explode(Expression collection, boolean withPosition) {
        List<Field> fields = new ArrayList<>();
        if (withPosition) {
            fields.add(new Field("pos", SimpleType.INT));
        }
        if (collection.type() instanceof ArrayType array) {
            fields.add(new Field("col", array.element()));
        } else if (collection.type() instanceof MapType map) {
            fields.add(new Field("key", map.key()));
            fields.add(new Field("value", map.value()));
        } else {
            throw Arguments.wrongType(call, "an array or a map", collection);
        }
        List<Attribute> columns = columns(fields);
        List<Attribute> elements = columns.subList(withPosition ? 1 : 0, columns.size());
        return new Generator(collection, withPosition ? columns.get(0) : null, elements, outer, List.of(), columns);
    }

    private Generator inline(Expression collection) {
        if (!(collection.type() instanceof ArrayType array && array.element() instanceof StructType struct)) {
            throw Arguments.wrongType(call, "an array of structs", collection);
        }
        return Generator.ofStructs(
                collection,
                columns(struct.fields()).stream().map(Attribute::name).toList(),
                outer,
                analysis);
    }

    private List<Attribute> columns(List<Field> fields) {
        if (!aliases.isEmpty() && aliases.size() != fields.size()) {
            throw AnalysisError.UDTF_ALIAS_NUMBER_MISMATCH.of(call.name() + " makes the columns "
                    + fields.stream().map(Field::name).toList() + " here, so it needs as many aliases, not "
                    + aliases.size() + ".");
        }
        return IntStream.range(0, fields.size())
                .mapToObj(i -> analysis.attribute(
                        aliases.isEmpty() ? fields.get(i).name() : aliases.get(i),
                        fields.get(i).type(),
                        false))
                .toList();
    }

    /** Deals the values into rows, left to right, and fills what is left over with nulls. */
    private Expression stack(Expression count, List<Expression> values) {
        Object constant = Constants.isConstant(count) ? Constants.evaluate(count) : null;
        if (!(constant instanceof Integer rowCount) || rowCount <= 0) {
            throw Arguments.wrongType(call, "a constant int above zero first", count);
        }
        analysis.charge(Math.min(rowCount, SqlLimits.MAX_PLAN_SIZE));
        int width = (values.size() + rowCount - 1) / rowCount;
        checkColumnTypes(values, width);
        List<Expression> rows = new ArrayList<>();
        for (int row = 0; row < rowCount; row++) {
            List<Stars.Expanded> fields = new ArrayList<>();
            for (int i = row * width; i < (row + 1) * width; i++) {
                Expression value = i < values.size() ? values.get(i) : new Literal(null, SimpleType.VOID);
                fields.add(new Stars.Expanded("col" + fields.size(), value));
            }
            rows.add(Shorthand.struct(fields, analysis));
        }
        return analysis.call("array", rows);
    }

    private static void checkColumnTypes(List<Expression> values, int width) {
        Map<Integer, DataType> types = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            DataType type = values.get(i).type();
            DataType first = type == SimpleType.VOID ? null : types.putIfAbsent(i % width, type);
            if (first != null && !first.equals(type)) {
                throw AnalysisError.STACK_COLUMN_DIFF_TYPES.of("Column " + i % width + " of stack holds both "
                        + first.sql() + " and " + type.sql() + ". Cast its values to one type.");
            }
        }
    }

    private Expression jsonTuple(Expression json, List<Expression> keys) {
        List<Stars.Expanded> fields = new ArrayList<>();
        for (Expression key : keys) {
            analysis.charge(Expressions.size(json));
            if (json.type() != SimpleType.STRING || key.type() != SimpleType.STRING) {
                throw Arguments.wrongType(call, "strings", json.type() == SimpleType.STRING ? key : json);
            }
            fields.add(new Stars.Expanded("c" + fields.size(), JsonMember.of(json, key, analysis.conf())));
        }
        return analysis.call("array", Shorthand.struct(fields, analysis));
    }
}
