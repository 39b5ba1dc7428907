package dev.freshet.sql.parser;

import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Term;
import java.util.List;

/** Builds PIVOT and UNPIVOT. */
final class Reshaping {
    private Reshaping() {}

    static From pivot(From input, SqlParser.PivotContext context, TermBuilder terms) {
        return new From.Pivoted(
                Tokens.position(context),
                input,
                context.aggregates.stream().map(terms::named).toList(),
                columns(context.qualifiedName()),
                context.values.stream().map(terms::named).toList());
    }

    static From unpivot(From input, SqlParser.UnpivotContext context) {
        List<String> values = context.valueColumn == null
                ? Tokens.names(context.nameList())
                : List.of(Tokens.name(context.valueColumn));
        return new From.Unpivoted(
                Tokens.position(context),
                input,
                Tokens.name(context.labelColumn),
                values,
                context.unpivoted().stream().map(Reshaping::entry).toList(),
                context.INCLUDE() != null);
    }

    private static From.Unpivoted.Entry entry(SqlParser.UnpivotedContext context) {
        String label = context.name() != null
                ? Tokens.name(context.name())
                : context.STRING() != null ? Strings.read(context.STRING()) : null;
        return new From.Unpivoted.Entry(columns(context.qualifiedName()), label);
    }

    private static List<Term.Name> columns(List<SqlParser.QualifiedNameContext> names) {
        return names.stream()
                .map(name -> new Term.Name(Tokens.position(name), Tokens.parts(name)))
                .toList();
    }
}
