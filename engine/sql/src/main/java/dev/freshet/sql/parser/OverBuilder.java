package dev.freshet.sql.parser;

import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.Over;
import dev.freshet.sql.syntax.Term;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Builds calls with OVER, and the WINDOW clause. */
final class OverBuilder {

    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "div", "negative", "positive");

    private final TermBuilder terms;

    OverBuilder(TermBuilder terms) {
        this.terms = terms;
    }

    Term call(Term.Invocation function, SqlParser.OverContext context) {
        return new Term.Windowed(function.position(), function, over(context));
    }

    List<Over.Definition> definitions(SqlParser.@Nullable WindowDefinitionsContext context) {
        if (context == null) {
            return List.of();
        }
        Map<String, Over> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<SqlParser.OverContext> windows = context.over();
        List<SqlParser.IdentifierContext> names = context.identifier();
        for (int i = 0; i < names.size(); i++) {
            String name = Tokens.name(names.get(i));
            if (byName.put(name, over(windows.get(i))) != null) {
                throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                        Tokens.position(names.get(i)),
                        "This WINDOW clause defines `" + name + "` twice. Rename one of them.");
            }
        }
        return byName.entrySet().stream()
                .map(entry -> new Over.Definition(entry.getKey(), ordering(entry.getValue(), byName)))
                .toList();
    }

    private static Over.Ordering ordering(Over over, Map<String, Over> byName) {
        if (!(over instanceof Over.Reference reference)) {
            return (Over.Ordering) over;
        }
        if (byName.get(reference.name()) instanceof Over.Ordering ordering) {
            return ordering;
        }
        throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                reference.position(), "`" + reference.name() + "` must be a window that this clause writes out.");
    }

    private Over over(SqlParser.OverContext context) {
        if (context.identifier() != null) {
            return new Over.Reference(Tokens.position(context), Tokens.name(context.identifier()));
        }
        return new Over.Ordering(
                terms.all(context.expression()),
                terms.sortItems(context.sortItem()),
                context.frame() == null ? null : extent(context.frame()));
    }

    private Over.Extent extent(SqlParser.FrameContext context) {
        return new Over.Extent(
                Tokens.position(context),
                context.ROWS() != null,
                edge(context.frameBound(0)),
                context.BETWEEN() == null ? Over.Edge.CURRENT : edge(context.frameBound(1)));
    }

    private Over.Edge edge(SqlParser.FrameBoundContext context) {
        if (context.CURRENT() != null) {
            return Over.Edge.CURRENT;
        }
        Term offset = terms.optional(context.value());
        if (offset != null && !isArithmeticOnLiterals(offset)) {
            throw SyntaxError.INVALID_FRAME_BOUND.at(
                    offset.position(), "A frame's offset must be a literal, such as 3 or INTERVAL 1 HOUR.");
        }
        return new Over.Edge(context.PRECEDING() == null ? Over.Side.FOLLOWING : Over.Side.PRECEDING, offset);
    }

    private static boolean isArithmeticOnLiterals(Term term) {
        boolean combines =
                term instanceof Term.Cast || (term instanceof Term.Invocation call && ARITHMETIC.contains(call.name()));
        return term instanceof Term.Constant
                || (combines && term.children().stream().allMatch(OverBuilder::isArithmeticOnLiterals));
    }
}
