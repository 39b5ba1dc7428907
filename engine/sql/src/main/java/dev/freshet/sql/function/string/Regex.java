package dev.freshet.sql.function.string;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.DeepStack;
import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A regular expression in Java's syntax, as in Spark, for one thread. Java's matcher backtracks, so its work on one
 * value is counted, with the help of {@link Probes}, and cut off.
 */
final class Regex {
    static final long MAX_STEPS = 100_000_000;

    /** What a step of the matcher costs, in the steps of {@link Effort}. */
    private static final int STEP_COST = 5;

    /** What it costs to overflow a stack and to start a thread with a deeper one. */
    private static final int RETRY_COST = 1_000_000;

    private static final int CLASS_LENGTH_PER_STEP = 16;

    private final String expression;
    private final CountedText subject = new CountedText();
    private final Matcher matcher;
    private final int stepsPerCharacter;

    private Regex(String expression) {
        this.expression = expression;
        // The compiler takes quadratic time over an expression that is all plain text.
        long plain = expression
                .chars()
                .takeWhile(character -> "|[*+".indexOf(character) < 0)
                .count();
        Effort.spend(plain * plain + 100L * expression.length());
        // Only a valid expression can be probed, and an error should quote no probes.
        int groups = Pattern.compile(expression).matcher("").groupCount();
        Probes probes = new Probes(expression);
        matcher = Pattern.compile(probes.expression()).matcher(subject).useTransparentBounds(true);
        if (matcher.groupCount() != groups) {
            throw new PatternSyntaxException("Its groups are ambiguous", expression, -1);
        }
        stepsPerCharacter = 1 + probes.longestClass() / CLASS_LENGTH_PER_STEP;
    }

    static Regex of(String expression) {
        try {
            return new Regex(expression);
        } catch (PatternSyntaxException e) {
            throw ExpressionError.INVALID_PATTERN.exception(
                    ExpressionError.quote(expression) + " is not a regular expression: " + e.getDescription() + ".");
        }
    }

    /** Runs a search of the text, perhaps twice. The matcher must not be kept. */
    <T> T search(String text, Function<Matcher, T> search) {
        subject.text = text;
        subject.steps = 0;
        try {
            return search.apply(matcher.reset(subject));
        } catch (StackOverflowError e) {
            // The matcher recurses for each repetition of a group that has alternatives.
            Effort.spend(RETRY_COST);
            return DeepStack.call(() -> searchOnce(search));
        } finally {
            Effort.spend(STEP_COST * subject.steps);
        }
    }

    private <T> T searchOnce(Function<Matcher, T> search) {
        try {
            return search.apply(matcher.reset(subject));
        } catch (StackOverflowError e) {
            throw ResultLimits.exceeded("The regular expression " + ExpressionError.quote(expression)
                    + " repeats a group too often on a value. Repeat a class such as [ab] instead of (a|b).");
        }
    }

    /** The parts between matches: at most {@code limit} if that is positive. Empty parts are kept. */
    List<String> split(String text, int limit) {
        if (expression.isEmpty() && !text.isEmpty()) {
            List<String> characters = new ArrayList<>();
            for (int at = 0; at < text.length(); ) {
                int end = characters.size() + 1 == limit ? text.length() : text.offsetByCodePoints(at, 1);
                ResultLimits.checkElements(characters.size() + 1L);
                characters.add(text.substring(at, end));
                at = end;
            }
            return characters;
        }
        return search(text, matches -> {
            List<String> parts = new ArrayList<>();
            int from = 0;
            while (parts.size() + 1 != limit && matches.find()) {
                // An empty match at the very start makes no part.
                if (matches.end() > 0) {
                    parts.add(text.substring(from, matches.start()));
                    from = matches.end();
                    ResultLimits.checkElements(parts.size() + 1L);
                }
            }
            parts.add(text.substring(from));
            return parts;
        });
    }

    private FreshetException tooCostly() {
        return ResultLimits.exceeded("The regular expression " + ExpressionError.quote(expression)
                + " backtracks too much on a value. Avoid repeating a group that repeats or has alternatives.");
    }

    private final class CountedText implements CharSequence {
        private String text = "";
        private long steps;

        private void count(int more) {
            steps += more;
            if (steps > MAX_STEPS) {
                throw tooCostly();
            }
        }

        @Override
        public char charAt(int index) {
            count(stepsPerCharacter);
            return text.charAt(index);
        }

        @Override
        public int length() {
            count(1);
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
