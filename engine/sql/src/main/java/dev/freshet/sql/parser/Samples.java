package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Term;
import dev.freshet.sql.syntax.Unsupported;
import java.util.Objects;
import org.antlr.v4.runtime.Token;

/** Builds TABLESAMPLE. */
final class Samples {
    private Samples() {}

    static From build(From input, SqlParser.SampleContext context, TermBuilder terms) {
        Position position = Tokens.position(context);
        if (context.ROWS() != null) {
            return new From.FirstRows(position, input, terms.build(context.expression()));
        }
        if (context.ON() != null) {
            throw Unsupported.feature(
                    "TABLESAMPLE (BUCKET ... ON ...)", "Leave out ON, or filter by a hash of the column.", position);
        }
        double fraction = context.BUCKET() == null
                ? percent(terms.build(context.expression())) / 100
                : (double) whole(context.part) / whole(context.whole);
        if (!(fraction >= 0 && fraction <= 1)) {
            throw SyntaxError.INVALID_TABLESAMPLE_FRACTION.at(
                    position, "A sample is between 0 and 100 percent of the rows.");
        }
        return new From.Sampled(position, input, fraction, context.seed == null ? null : whole(context.seed));
    }

    private static double percent(Term term) {
        if (term instanceof Term.Constant constant && constant.literal().value() instanceof Number number) {
            return number.doubleValue();
        }
        throw SyntaxError.PARSE_SYNTAX_ERROR.at(term.position(), "Only a number can stand before PERCENT.");
    }

    private static long whole(Token digits) {
        return (Long) Objects.requireNonNull(
                Numbers.read(digits.getText() + "L", Tokens.position(digits)).value());
    }
}
