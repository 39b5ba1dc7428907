package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds function calls, with the clauses that may follow them. */
final class CallBuilder {
    /** With three arguments, these take a unit such as HOUR first, which looks like a column but is not one. */
    private static final Map<String, String> TAKING_A_UNIT = Map.of(
            "timestampadd", "timestampadd",
            "dateadd", "timestampadd",
            "date_add", "timestampadd",
            "timestampdiff", "timestampdiff",
            "datediff", "timestampdiff",
            "date_diff", "timestampdiff",
            "timediff", "timestampdiff");

    private final TermBuilder terms;

    CallBuilder(TermBuilder terms) {
        this.terms = terms;
    }

    Term.Invocation plain(SqlParser.CallContext context) {
        Position position = Tokens.position(context);
        String name = Tokens.name(context.identifier()).toLowerCase(Locale.ROOT);
        List<Term> arguments = arguments(context.argument());
        String canonical = TAKING_A_UNIT.get(name);
        if (canonical != null && arguments.size() == 3 && arguments.get(0) instanceof Term.Name unit) {
            arguments.set(0, TermBuilder.text(unit.position(), String.join(".", unit.parts())));
            return new Term.Invocation(position, canonical, arguments);
        }
        Term.Modifiers modifiers = new Term.Modifiers(
                context.DISTINCT() != null,
                ignoresNulls(context.nullTreatment()),
                respectsNulls(context.nullTreatment()),
                null,
                List.of());
        return new Term.Invocation(position, name, arguments, modifiers);
    }

    Term withClauses(SqlParser.InvocationContext context) {

        Term.Invocation call = plain(context.call());
        boolean ignoreNulls = call.modifiers().ignoreNulls()
                || context.nullTreatment().stream().anyMatch(CallBuilder::ignoresNulls);
        boolean respectNulls = call.modifiers().respectNulls()
                || context.nullTreatment().stream().anyMatch(CallBuilder::respectsNulls);
        Term.Modifiers modifiers = new Term.Modifiers(
                call.modifiers().distinct(),
                ignoreNulls,
                respectNulls,
                terms.optional(context.filter),
                context.withinGroup() == null
                        ? List.of()
                        : terms.sortItems(context.withinGroup().sortItem()));
        Term.Invocation whole = new Term.Invocation(call.position(), call.name(), call.arguments(), modifiers);
        return context.over() == null ? whole : new OverBuilder(terms).call(whole, context.over());
    }

    List<Term> arguments(List<SqlParser.ArgumentContext> contexts) {
        List<Term> arguments = new ArrayList<>();
        for (SqlParser.ArgumentContext context : contexts) {
            if (context.arrow != null) {
                arguments.add(withArrow(context));
                continue;
            }
            Term term = terms.build(context.expression(0));
            arguments.add(
                    context.name() == null
                            ? term
                            : new Term.Aliased(term.position(), term, List.of(Tokens.name(context.name()))));
        }
        return arguments;
    }

    /** The grammar reads what stands before an arrow as an expression, so that it need not look ahead. */
    private Term withArrow(SqlParser.ArgumentContext context) {
        Position position = Tokens.position(context);
        Term before = terms.build(context.expression(0));
        Term after = terms.build(context.expression(1));
        if (context.arrow.getText().equals("=>")) {
            return new Term.NamedArgument(position, parameterName(before), after);
        }
        boolean isList = context.getStart().getText().equals("(");
        if (isList && !(before instanceof Term.Invocation tuple && tuple.name().equals("struct"))) {
            throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                    position, "Parentheses before -> hold two names or more. Write a single one without them.");
        }
        List<Term> parameters = isList ? before.children() : List.of(before);
        return new Term.Lambda(
                position, parameters.stream().map(CallBuilder::parameterName).toList(), after);
    }

    private static String parameterName(Term term) {
        if (term instanceof Term.Name name && name.parts().size() == 1) {
            return name.last();
        }
        throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                term.position(), "Only the names of parameters can stand before an arrow, as in x -> x + 1.");
    }

    private static boolean respectsNulls(SqlParser.@Nullable NullTreatmentContext context) {
        return context != null && context.IGNORE() == null;
    }

    private static boolean ignoresNulls(SqlParser.@Nullable NullTreatmentContext context) {
        return context != null && context.IGNORE() != null;
    }
}
