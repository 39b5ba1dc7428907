package dev.freshet.sql.parser;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.command.Fragment;
import dev.freshet.sql.command.ObjectName;
import dev.freshet.sql.grammar.SqlLexer;
import dev.freshet.sql.grammar.SqlParser;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.TerminalNodeImpl;

/**
 * Steps through the tokens of a statement. Its words are matched by their text, so they need not be keywords, and take
 * no names away from queries. It remembers which words it looked for in vain, to offer them in an error.
 */
final class Cursor {
    private static final Pattern WORD = Pattern.compile("[\\p{L}0-9_]+");

    private final List<Token> tokens;
    private final int end;
    private final Set<String> sought = new LinkedHashSet<>();
    private int at;

    Cursor(String text) {
        tokens = Tokens.of(text);
        int last = tokens.size() - 1;
        while (last > 0 && tokens.get(last - 1).getText().equals(";")) {
            last--;
        }
        end = last;
    }

    int index() {
        return at;
    }

    boolean isAtEnd() {
        return at >= end;
    }

    Position position() {
        return Tokens.position(tokens.get(at));
    }

    /** Whether these words or signs come next. */
    boolean sees(String... words) {
        for (int i = 0; i < words.length; i++) {
            if (!seesAhead(i, words[i])) {
                return false;
            }
        }
        return true;
    }

    boolean seesAhead(int distance, String word) {
        return at + distance < end && tokens.get(at + distance).getText().equalsIgnoreCase(word);
    }

    boolean seesAny(String... choices) {
        return Stream.of(choices).anyMatch(word -> seesAhead(0, word));
    }

    boolean seesString() {
        return tokens.get(at).getType() == SqlLexer.STRING;
    }

    /** Whether the statement ends after the next token. */
    boolean seesLast() {
        return at + 1 == end;
    }

    /** Passes these words or signs, if they all come next. */
    boolean takes(String... words) {
        if (!sees(words)) {
            sought.add(String.join(" ", words));
            return false;
        }
        for (int i = 0; i < words.length; i++) {
            next();
        }
        return true;
    }

    void expect(String... words) {
        for (String word : words) {
            if (!takes(word)) {
                throw unexpected();
            }
        }
    }

    void expectEnd() {
        if (!isAtEnd()) {
            throw unexpected("the end of the statement");
        }
    }

    Token next() {
        if (isAtEnd()) {
            throw unexpected("more");
        }
        sought.clear();
        return tokens.get(at++);
    }

    String name() {
        String text = tokens.get(at).getText();
        if (tokens.get(at).getType() == SqlLexer.QUOTED_IDENTIFIER) {
            return next().getText().substring(1, text.length() - 1).replace("``", "`");
        }
        if (isAtEnd() || !WORD.matcher(text).matches()) {
            throw unexpected("a name");
        }
        return next().getText();
    }

    ObjectName objectName() {
        Position position = position();
        List<String> parts = new ArrayList<>(List.of(name()));
        while (sees(".")) {
            next();
            parts.add(name());
        }
        String last = parts.remove(parts.size() - 1);
        return new ObjectName(List.copyOf(parts), last, position);
    }

    String string() {
        if (!seesString()) {
            throw unexpected("a string in quotes");
        }
        return Strings.read(new TerminalNodeImpl(next()));
    }

    /** A string, a number or a truth value, as text. */
    String constant() {
        if (seesString()) {
            return string();
        }
        String sign = seesAny("-", "+") ? next().getText() : "";
        int type = tokens.get(at).getType();
        if (type != SqlLexer.INTEGER && type != SqlLexer.NUMBER && !(sign.isEmpty() && seesAny("TRUE", "FALSE"))) {
            throw unexpected("a string in quotes, a number, TRUE or FALSE");
        }
        return sign + next().getText();
    }

    boolean seesNumber() {
        return tokens.get(at).getType() == SqlLexer.INTEGER || tokens.get(at).getType() == SqlLexer.NUMBER;
    }

    /** Reads items with commas between, in parentheses. */
    void list(Runnable item) {
        expect("(");
        do {
            item.run();
        } while (takes(","));
        expect(")");
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        list(() -> names.add(name()));
        return names;
    }

    DataType type() {
        int start = at;
        if (seesAny(",", ")") || isAtEnd()) {
            throw unexpected("a type");
        }
        if (next().getText().equalsIgnoreCase("INTERVAL")) {
            while (seesAny("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "TO")) {
                next();
            }
        } else if (sees("<>")) {
            next();
        } else if (sees("<")) {
            skipGroup("<", ">");
        } else if (sees("(")) {
            skipGroup("(", ")");
        }
        Fragment text = since(start);
        return text.locate(() -> Types.read(
                BoundedParser.parse(text.text(), SqlParser::singleType).dataType()));
    }

    /** Passes tokens up to the end, or up to one of {@code stops} that stands outside all parentheses. */
    void skipTo(String... stops) {
        while (!isAtEnd() && !seesAny(stops)) {
            if (sees("(")) {
                skipGroup("(", ")");
            } else {
                next();
            }
        }
    }

    private void skipGroup(String open, String close) {
        int depth = 0;
        do {
            if (isAtEnd()) {
                throw unexpected("'" + close + "'");
            }
            String text = next().getText();
            if (text.equals(open)) {
                depth++;
            } else if (text.equals(close)) {
                depth--;
            }
        } while (depth > 0);
    }

    /** The rest of the statement, which is {@code what}, such as "a query". */
    Fragment rest(String what) {
        if (isAtEnd()) {
            throw unexpected(what);
        }
        int start = at;
        at = end;
        return since(start);
    }

    /** The text from the token {@code start} to the last one that was passed. */
    Fragment since(int start) {
        if (start == at) {
            throw unexpected("more");
        }
        Token first = tokens.get(start);
        return new Fragment(text(first.getStartIndex(), tokens.get(at - 1).getStopIndex() + 1), Tokens.position(first));
    }

    /** The whole text with spaces for all before the next token, except for the tokens {@code [from, to)}. */
    String blankedExcept(int from, int to) {
        int keptFrom = tokens.get(from).getStartIndex();
        int keptTo = tokens.get(to).getStartIndex();
        int restFrom = tokens.get(at).getStartIndex();
        return blank(text(0, keptFrom))
                + text(keptFrom, keptTo)
                + blank(text(keptTo, restFrom))
                + rest("a query").text();
    }

    private static String blank(String text) {
        return text.replaceAll("[^\\n]", " ");
    }

    private String text(int from, int to) {
        return from == to ? "" : tokens.get(0).getInputStream().getText(Interval.of(from, to - 1));
    }

    FreshetException unexpected(String... others) {
        List<String> choices = new ArrayList<>();
        sought.forEach(words -> choices.add(Character.isLetter(words.charAt(0)) ? words : "'" + words + "'"));
        choices.addAll(List.of(others));
        String last = choices.remove(choices.size() - 1);
        String place = isAtEnd()
                ? "the end of the text"
                : "'" + Tokens.excerpt(tokens.get(at).getText()) + "'";
        return SyntaxError.PARSE_SYNTAX_ERROR.at(
                position(),
                "Syntax error at " + place + ". Expected "
                        + (choices.isEmpty() ? "" : String.join(", ", choices) + " or ") + last + ".");
    }
}
