package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Parameters;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Select;
import dev.freshet.sql.syntax.Unsupported;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the text of a query into a syntax tree. */
public final class QueryParser {
    private final TermBuilder terms;
    private final FromBuilder sources;

    private QueryParser(ZoneId zone, Parameters parameters) {
        terms = new TermBuilder(new Literals(zone, parameters), this::query);
        sources = new FromBuilder(terms, this::query);
    }

    /** A timestamp literal that names no zone is read in {@code zone}. */
    public static Query parse(String sql, ZoneId zone) {
        return parse(sql, zone, Parameters.NONE);
    }

    /** The same, with a literal in the place of each parameter's marker. */
    public static Query parse(String sql, ZoneId zone, Parameters parameters) {
        return new QueryParser(zone, parameters)
                .query(BoundedParser.parse(sql, SqlParser::singleQuery).query());
    }

    private Query query(SqlParser.QueryContext context) {
        if (context.RECURSIVE() != null) {
            throw Unsupported.feature("WITH RECURSIVE", Tokens.position(context));
        }

        Ordering ordering = Ordering.of(context, terms);
        List<Query.Named> with = with(context.namedQuery());
        Select first = primary(context.queryPrimary());
        return new Query(
                Tokens.position(context),
                with,
                SetOperations.build(first, context, this::primary),
                SetOperations.overResult(ordering.sortBy(), first, context),
                terms.optional(context.limit),
                terms.optional(context.offset),
                ordering.distributeBy());
    }

    private List<Query.Named> with(List<SqlParser.NamedQueryContext> contexts) {
        Set<String> seen = new HashSet<>();
        List<Query.Named> queries = new ArrayList<>();
        for (SqlParser.NamedQueryContext context : contexts) {
            String name = Tokens.name(context.identifier());
            Position position = Tokens.position(context);
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw SyntaxError.DUPLICATED_CTE_NAMES.at(
                        position, "This WITH clause defines `" + name + "` twice. Rename one of them.");
            }
            queries.add(new Query.Named(position, name, Tokens.names(context.nameList()), query(context.query())));
        }
        return queries;
    }

    private Select primary(SqlParser.QueryPrimaryContext context) {
        if (context.select() != null) {
            return select(context.select());
        }
        Position position = Tokens.position(context);
        From from;
        if (context.qualifiedName() != null) {
            from = new From.Table(
                    Tokens.position(context.qualifiedName()), Tokens.parts(context.qualifiedName()), false);
        } else if (context.inlineTable() != null) {
            from = sources.inlineTable(context.inlineTable());
        } else {
            Query inner = query(context.query());
            if (inner.isOnlySelect()) {
                return inner.select();
            }
            from = new From.Subquery(position, inner);
        }
        return SetOperations.everything(position, from, false);
    }

    private Select select(SqlParser.SelectContext context) {

        if (context.FROM() == null) {
            refuseFromAsColumn(context.namedExpression());
        }
        return new Select(
                Tokens.position(context),
                context.DISTINCT() != null,
                context.namedExpression().stream().map(terms::named).toList(),
                context.FROM() == null ? null : sources.from(context),
                terms.optional(context.where),
                new GroupByBuilder(terms).build(context.groupBy()),
                terms.optional(context.having),
                new OverBuilder(terms).definitions(context.windowDefinitions()),
                terms.optional(context.qualify));
    }

    /** A column may be called "from", so {@code SELECT a, FROM t} parses, as two columns. It is never meant so. */
    private static void refuseFromAsColumn(List<SqlParser.NamedExpressionContext> items) {
        for (SqlParser.NamedExpressionContext item : items) {
            if (item.getStart().getType() != SqlParser.FROM) {
                continue;
            }
            throw item.equals(items.get(0))
                    ? SyntaxError.PARSE_SYNTAX_ERROR.at(
                            Tokens.position(item), "Syntax error at 'FROM'. Name a column, or *, after SELECT.")
                    : SyntaxError.TRAILING_COMMA_IN_SELECT.at(Tokens.position(item), "Remove the comma before FROM.");
        }
    }
}
