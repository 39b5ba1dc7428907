package dev.freshet.sql.syntax;

import dev.freshet.api.error.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole query, or one in parentheses. */
public record Query(
        Position position,
        List<Named> with,
        Select select,
        List<SortItem> orderBy,
        @Nullable Term limit,
        @Nullable Term offset,
        List<SortItem> distributeBy) {
    /** A query without DISTRIBUTE BY. */
    public Query(
            Position position,
            List<Named> with,
            Select select,
            List<SortItem> orderBy,
            @Nullable Term limit,
            @Nullable Term offset) {
        this(position, with, select, orderBy, limit, offset, List.of());
    }

    /** Whether it has no clause around its SELECT. */
    public boolean isOnlySelect() {
        return with.isEmpty() && orderBy.isEmpty() && limit == null && offset == null && distributeBy.isEmpty();
    }

    /** One query of a WITH clause. */
    public record Named(Position position, String name, List<String> columns, Query query) {}

    /** One expression of an ORDER BY. */
    public record SortItem(Term term, boolean ascending, boolean nullsFirst) {}
}
