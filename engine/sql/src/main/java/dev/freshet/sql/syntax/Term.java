package dev.freshet.sql.syntax;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Subquery;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as written. */
public sealed interface Term {
    Position position();

    default List<Term> children() {
        return List.of();
    }

    record Constant(Position position, Literal literal) implements Term {}

    /** Dotted words: a column, perhaps after its table and perhaps before fields of its own. */
    record Name(Position position, List<String> parts) implements Term {
        public String last() {
            return parts.get(parts.size() - 1);
        }
    }

    /** All the columns of the input, of one table, or of one struct. */
    record Star(Position position, List<String> qualifier, List<Name> excluded) implements Term {}

    /** A field of something that is not a plain name. */
    record Member(Position position, Term owner, String field) implements Term {
        @Override
        public List<Term> children() {
            return List.of(owner);
        }
    }

    /** A function or an operator, by the lower-case name that the function registry knows it by. */
    record Invocation(Position position, String name, List<Term> arguments, Modifiers modifiers) implements Term {
        public Invocation(Position position, String name, List<Term> arguments) {
            this(position, name, arguments, Modifiers.NONE);
        }

        @Override
        public List<Term> children() {
            return Stream.of(
                            arguments.stream(),
                            Stream.ofNullable(modifiers.filter()),
                            modifiers.withinGroup().stream().map(Query.SortItem::term))
                    .flatMap(terms -> terms)
                    .toList();
        }
    }

    /** The clauses that only an aggregate function takes. */
    record Modifiers(
            boolean distinct,
            boolean ignoreNulls,
            boolean respectNulls,
            @Nullable Term filter,
            List<Query.SortItem> withinGroup) {
        public static final Modifiers NONE = new Modifiers(false, false, false, null, List.of());
    }

    /** A call with OVER. */
    record Windowed(Position position, Invocation function, Over over) implements Term {
        @Override
        public List<Term> children() {
            return over instanceof Over.Ordering window
                    ? Stream.concat(function.children().stream(), window.terms().stream())
                            .toList()
                    : function.children();
        }
    }

    /**
     * ROLLUP, CUBE or GROUPING SETS, which stand only in GROUP BY.
     *
     * @param sets for each set, the indexes of its keys
     */
    record GroupingSets(Position position, List<Term> keys, List<List<Integer>> sets) implements Term {
        @Override
        public List<Term> children() {
            return keys;
        }
    }

    /** An argument written as {@code x -> body} or {@code (x, y) -> body}. */
    record Lambda(Position position, List<String> parameters, Term body) implements Term {
        @Override
        public List<Term> children() {
            return List.of(body);
        }
    }

    /** An argument written as {@code name => value}. */
    record NamedArgument(Position position, String name, Term value) implements Term {
        @Override
        public List<Term> children() {
            return List.of(value);
        }
    }

    record Cast(Position position, Term value, DataType type, boolean nullOnError) implements Term {
        @Override
        public List<Term> children() {
            return List.of(value);
        }
    }

    /**
     * A query in an expression, with the values before it if it follows IN.
     *
     * @param spelling equal for two queries only if they say the same
     */
    record Nested(Position position, Subquery.Kind kind, List<Term> sought, Query query, List<String> spelling)
            implements Term {
        @Override
        public List<Term> children() {
            return sought;
        }
    }

    /** A term with a name of its own, or with one for each column of a generator. */
    record Aliased(Position position, Term value, List<String> names) implements Term {
        @Override
        public List<Term> children() {
            return List.of(value);
        }
    }
}
