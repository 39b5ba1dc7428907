package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.Parameters;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds the parameter markers of one text to their values. */
final class Markers {
    private final Parameters parameters;
    private final IdentityHashMap<ParserRuleContext, Integer> ordinals = new IdentityHashMap<>();
    private int size;

    Markers(Parameters parameters) {
        this.parameters = parameters;
    }

    Term bind(SqlParser.ParameterContext marker) {
        Position position = Tokens.position(marker);
        if (marker.name() != null) {
            String name = Tokens.name(marker.name());
            if (!parameters.byName().containsKey(name)) {
                throw SyntaxError.UNBOUND_SQL_PARAMETER.at(
                        position,
                        "No value was given for the parameter :" + name + "."
                                + Suggestions.didYouMean(
                                        name, new TreeSet<>(parameters.byName().keySet())));
            }
            return term(parameters.byName().get(name), position, 0);
        }
        int ordinal = ordinal(marker);
        if (ordinal >= parameters.inOrder().size()) {
            throw SyntaxError.UNBOUND_SQL_PARAMETER.at(
                    position,
                    "No value was given for this ?, which is number " + (ordinal + 1)
                            + ". Give a list with a value for each.");
        }
        return term(parameters.inOrder().get(ordinal), position, 0);
    }

    /** Clauses are not built in the order of the text, so all the markers are numbered when the first is met. */
    private int ordinal(SqlParser.ParameterContext marker) {
        if (ordinals.isEmpty()) {
            ParserRuleContext root = marker;
            while (root.getParent() != null) {
                root = root.getParent();
            }
            number(root);
        }
        return Objects.requireNonNull(ordinals.get(marker));
    }

    private void number(ParserRuleContext root) {
        Deque<ParserRuleContext> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            ParserRuleContext node = pending.pop();
            if (node instanceof SqlParser.ParameterContext marker) {
                if (marker.name() != null) {
                    throw SyntaxError.INVALID_QUERY_MIXED_QUERY_PARAMETERS.at(
                            Tokens.position(marker),
                            "Mark all the parameters of a statement with :name, or all with ?.");
                }
                ordinals.put(marker, ordinals.size());
            }
            List<ParserRuleContext> children = node.getRuleContexts(ParserRuleContext.class);
            for (int i = children.size() - 1; i >= 0; i--) {
                pending.push(children.get(i));
            }
        }
    }

    private Term term(@Nullable Object value, Position position, int depth) {
        if (depth > SqlLimits.MAX_NESTING || ++size > SqlLimits.MAX_PLAN_SIZE) {
            throw SqlLimits.exceeded("The parameters nest more than " + SqlLimits.MAX_NESTING
                            + " levels deep, or hold more than " + SqlLimits.MAX_PLAN_SIZE
                            + " values. Put them in a table.")
                    .at(position);
        }
        List<Term> members = new ArrayList<>();
        if (value instanceof List<?> elements) {
            elements.forEach(element -> members.add(term(element, position, depth + 1)));
            return new Term.Invocation(position, "array", members);
        }
        if (value instanceof Map<?, ?> fields) {
            fields.forEach((name, field) -> {
                members.add(TermBuilder.text(position, String.valueOf(name)));
                members.add(term(field, position, depth + 1));
            });
            return new Term.Invocation(position, "named_struct", members);
        }
        return new Term.Constant(position, literal(value, position));
    }

    private static Literal literal(@Nullable Object value, Position position) {
        if (value == null) {
            return new Literal(null, SimpleType.VOID);
        } else if (value instanceof Literal literal) {
            return literal;
        } else if (value instanceof String text) {
            return Literal.of(text);
        } else if (value instanceof Boolean truth) {
            return new Literal(truth, SimpleType.BOOLEAN);
        } else if (value instanceof Double || value instanceof Float) {
            return new Literal(((Number) value).doubleValue(), SimpleType.DOUBLE);
        } else if (value instanceof Number) {
            return Numbers.read(value.toString(), position);
        } else if (value instanceof LocalDate) {
            return new Literal(value, SimpleType.DATE);
        } else if (value instanceof Instant) {
            return new Literal(value, SimpleType.TIMESTAMP);
        } else if (value instanceof LocalDateTime) {
            return new Literal(value, SimpleType.TIMESTAMP_NTZ);
        } else if (value instanceof byte[]) {
            return new Literal(value, SimpleType.BINARY);
        }
        throw SyntaxError.INVALID_SQL_ARG.at(
                position, "This parameter's value has no SQL type. Give a string, and cast it.");
    }
}
