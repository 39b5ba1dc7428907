package dev.freshet.sql.parser;

import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Term;
import dev.freshet.sql.syntax.Unsupported;
import java.util.List;

/**
 * The clauses that arrange a query's rows. A result is one partition, so SORT BY and CLUSTER BY order the whole of it,
 * as ORDER BY does.
 */
record Ordering(List<Query.SortItem> sortBy, List<Query.SortItem> distributeBy) {
    static Ordering of(SqlParser.QueryContext context, TermBuilder terms) {
        List<SqlParser.PartitioningContext> clauses = context.partitioning();
        boolean distributesAndSorts = clauses.size() == 2
                && clauses.get(0).DISTRIBUTE() != null
                && clauses.get(1).SORT() != null;
        if (clauses.size() + (context.ORDER() == null ? 0 : 1) > (distributesAndSorts ? 2 : 1)) {
            throw Unsupported.feature(
                    "This combination of ORDER BY, SORT BY, DISTRIBUTE BY and CLUSTER BY",
                    "Use one of them, or DISTRIBUTE BY and then SORT BY.",
                    Tokens.position(clauses.get(clauses.size() - 1)));
        }
        List<Query.SortItem> sortBy = terms.sortItems(context.sortItem());
        List<Query.SortItem> distributeBy = List.of();
        for (SqlParser.PartitioningContext clause : clauses) {
            List<Query.SortItem> keys = terms.sortItems(clause.sortItem());
            if (clause.SORT() == null && clause.sortItem().stream().anyMatch(item -> item.getChildCount() > 1)) {
                throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                        Tokens.position(clause),
                        Tokens.upperCase(clause.kind) + " BY takes no ASC, DESC or NULLS. Use SORT BY.");
            }
            if (clause.DISTRIBUTE() == null) {
                sortBy = keys;
            } else {
                distributeBy = keys.stream()
                        .filter(key -> !(key.term() instanceof Term.Constant))
                        .toList();
            }
        }
        return new Ordering(sortBy, distributeBy);
    }
}
