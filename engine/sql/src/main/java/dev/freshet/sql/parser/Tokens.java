package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.sql.grammar.SqlLexer;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.SqlLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Cuts text into tokens, and reads places and names back from them. */
final class Tokens {
    private static final int MAX_SPELLED_TOKENS = 1_000;

    private Tokens() {}

    /** Every token of the text, the end marker included. */
    static List<Token> of(String text) {
        if (text.length() > SqlLimits.MAX_LENGTH) {
            throw SqlLimits.exceeded(
                    "The text has " + text.length() + " characters; the limit is " + SqlLimits.MAX_LENGTH + ".");
        }
        SqlLexer lexer = new SqlLexer(CharStreams.fromString(text));
        List<Token> tokens = new ArrayList<>();
        int depth = 0;
        Token token;
        do {
            token = lexer.nextToken();
            if (token.getType() == SqlLexer.COMMENT_START) {
                skipComment(lexer, token);
                continue;
            }
            depth += nesting(token);
            if (depth > SqlLimits.MAX_NESTING) {
                throw SqlLimits.nestedTooDeeply().at(position(token));
            }
            tokens.add(token);
        } while (token.getType() != Token.EOF);
        return tokens;
    }

    private static int nesting(Token token) {
        return switch (token.getText()) {
            case "(", "[" -> 1;
            case ")", "]" -> -1;
            default -> 0;
        };
    }

    private static void skipComment(SqlLexer lexer, Token start) {
        CharStream input = lexer.getInputStream();
        int depth = 1;
        while (depth > 0) {
            if (input.LA(1) == CharStream.EOF) {
                throw SyntaxError.UNCLOSED_BRACKETED_COMMENT.at(
                        position(start), "This comment never ends. Close it, and each comment inside it, with */.");
            }
            boolean opens = input.LA(1) == '/' && input.LA(2) == '*' && input.LA(3) != '+';
            if (opens || (input.LA(1) == '*' && input.LA(2) == '/')) {
                depth += opens ? 1 : -1;
                lexer.getInterpreter().consume(input);
            }
            lexer.getInterpreter().consume(input);
        }
    }

    static Position position(Token token) {
        return new Position(token.getLine(), token.getCharPositionInLine() + 1);
    }

    static Position position(ParserRuleContext context) {
        return position(context.getStart());
    }

    /** The name that a rule of one token spells, without its backticks. */
    static String name(ParserRuleContext context) {
        String text = context.getStart().getText();
        return context.getStart().getType() == SqlLexer.QUOTED_IDENTIFIER
                ? text.substring(1, text.length() - 1).replace("``", "`")
                : text;
    }

    static List<String> names(SqlParser.@Nullable NameListContext context) {
        return context == null
                ? List.of()
                : context.name().stream().map(Tokens::name).toList();
    }

    static List<String> parts(SqlParser.QualifiedNameContext context) {
        return Stream.concat(Stream.of(context.identifier()), context.name().stream())
                .map(Tokens::name)
                .toList();
    }

    /** The tokens of a rule, without regard to spacing and letter case. A {@code ?}, or a long rule, is like no other. */
    static List<String> spelling(ParserRuleContext context) {
        int first = context.getStart().getTokenIndex();
        if (context.getStop().getTokenIndex() - first > MAX_SPELLED_TOKENS) {
            return List.of("?" + first);
        }
        List<String> words = new ArrayList<>();
        spell(context, words);
        return words;
    }

    private static void spell(ParseTree node, List<String> words) {
        if (node instanceof SqlParser.ParameterContext marker) {
            words.add(marker.name() == null ? "?" + marker.getStart().getTokenIndex() : marker.getText());
        } else if (node.getPayload() instanceof Token token) {
            words.add(token.getType() == SqlLexer.STRING ? token.getText() : lowerCase(token));
        } else {
            for (int i = 0; i < node.getChildCount(); i++) {
                spell(node.getChild(i), words);
            }
        }
    }

    static String lowerCase(Token token) {
        return token.getText().toLowerCase(Locale.ROOT);
    }

    static String upperCase(Token token) {
        return token.getText().toUpperCase(Locale.ROOT);
    }

    /** The text, cut short if a message could not hold it. */
    static String excerpt(String text) {
        return text.length() <= 60 ? text : text.substring(0, 57) + "...";
    }
}
