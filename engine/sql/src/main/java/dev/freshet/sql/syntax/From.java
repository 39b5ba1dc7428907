package dev.freshet.sql.syntax;

import dev.freshet.api.error.Position;
import dev.freshet.sql.plan.Join;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a FROM clause reads. */
public sealed interface From {
    Position position();

    /** A table, view or WITH query; {@code asStream} if it follows the word STREAM. */
    record Table(Position position, List<String> name, boolean asStream) implements From {}

    record Subquery(Position position, Query query) implements From {}

    /** UNION ALL of two or more inputs. */
    record Union(Position position, List<From> inputs) implements From {}

    /** INTERSECT, or EXCEPT. Without {@code all} it gives each row once. */
    record Compared(Position position, boolean intersects, boolean all, From left, From right) implements From {}

    /** The table function {@code range}. */
    record Range(Position position, Term.Invocation call) implements From {}

    /** An inner or left join with a subquery that may read the columns on its left. */
    record Lateral(
            Position position,
            From left,
            From right,
            boolean outer,
            @Nullable Term on) implements From {}

    /** A column for each of the values and each of the aggregates, over the rows whose {@code columns} hold that value. */
    record Pivoted(Position position, From input, List<Term> aggregates, List<Term.Name> columns, List<Term> values)
            implements From {}

    /** A row for each of the entries, with its label in one column and its columns' values in the others. */
    record Unpivoted(
            Position position,
            From input,
            String labelColumn,
            List<String> valueColumns,
            List<Entry> entries,
            boolean keepsNulls)
            implements From {
        /** Without a label, the names of the columns serve as one. */
        public record Entry(
                List<Term.Name> columns, @Nullable String label) {}
    }

    /** TABLESAMPLE by a fraction from 0 to 1. */
    record Sampled(
            Position position,
            From input,
            double fraction,
            @Nullable Long seed) implements From {}

    /** TABLESAMPLE by a number of rows. */
    record FirstRows(Position position, From input, Term count) implements From {}

    record InlineTable(Position position, List<Term> rows) implements From {}

    /**
     * Each row of the input beside the rows that a generator makes from it.
     *
     * @param input null if the generator stands alone
     */
    record Generated(Position position, @Nullable From input, Term.Invocation generator, boolean outer, Alias alias)
            implements From {}

    /** At most one of {@code on}, {@code using} and {@code natural} is given. */
    record Joined(
            Position position,
            Join.Kind kind,
            From left,
            From right,
            @Nullable Term on,
            List<String> using,
            boolean natural)
            implements From {}

    record Watermarked(Position position, From input, Term eventTime, Term delay) implements From {}

    record Renamed(Position position, From input, Alias alias) implements From {}

    /** A new name for a relation, and for its columns unless the list is empty. */
    record Alias(@Nullable String name, List<String> columns) {
        public static final Alias NONE = new Alias(null, List.of());
    }
}
