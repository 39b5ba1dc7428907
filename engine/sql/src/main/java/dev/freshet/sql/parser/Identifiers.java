package dev.freshet.sql.parser;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;

/** Reads {@code IDENTIFIER('text')}. The text is parsed by itself and as a name, so it can be nothing else. */
final class Identifiers {
    private Identifiers() {}

    static boolean isOne(Term.Invocation call) {
        return call.name().equals("identifier") && call.arguments().size() == 1;
    }

    static Term.Name name(Term.Invocation call) {
        StringBuilder text = new StringBuilder();
        append(call.arguments().get(0), text);
        try {
            return new Term.Name(
                    call.position(),
                    Tokens.parts(BoundedParser.parse(text.toString(), SqlParser::singleName)
                            .qualifiedName()));
        } catch (FreshetException notAName) {
            throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                    call.position(),
                    "IDENTIFIER takes a name, and '" + Tokens.excerpt(text.toString())
                            + "' is not one. Put backticks around a name with spaces or signs.");
        }
    }

    private static void append(Term term, StringBuilder text) {
        if (term instanceof Term.Invocation call && call.name().equals("concat")) {
            call.arguments().forEach(piece -> append(piece, text));
        } else if (term instanceof Term.Constant constant && constant.literal().value() instanceof String piece) {
            if (text.length() + piece.length() > SqlLimits.MAX_LENGTH) {
                throw SqlLimits.exceeded("A name has at most " + SqlLimits.MAX_LENGTH + " characters.")
                        .at(term.position());
            }
            text.append(piece);
        } else {
            throw SyntaxError.NOT_A_CONSTANT_STRING.at(
                    term.position(),
                    "IDENTIFIER takes a string or a parameter that holds one, or several joined by ||.");
        }
    }
}
