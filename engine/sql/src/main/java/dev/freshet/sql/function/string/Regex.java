package dev.freshet.sql.function.string;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression in Java's syntax, as in Spark, for one thread. Java's matcher backtracks, so its work on one
 * value is counted and cut off.
 */
final class Regex {
    static final long MAX_STEPS = 100_000_000;

    private final Pattern pattern;
    private final CountedText subject = new CountedText();
    private final Matcher matcher;

    private Regex(Pattern pattern) {
        this.pattern = pattern;
        matcher = pattern.matcher(subject);
    }

    static Regex of(String pattern) {
        try {
            return new Regex(Pattern.compile(pattern));
        } catch (PatternSyntaxException e) {
            throw ExpressionError.INVALID_PATTERN.exception(
                    ExpressionError.quote(pattern) + " is not a regular expression: " + e.getDescription() + ".");
        }
    }

    /** Runs a search of the text. The matcher must not be kept. */
    <T extends @Nullable Object> T search(String text, Function<Matcher, T> search) {
        subject.text = text;
        subject.steps = 0;
        try {
            return search.apply(matcher.reset(subject));
        } catch (StackOverflowError e) {
            throw tooCostly();
        }
    }

    /** The parts between matches: at most {@code limit} if that is positive. Empty parts are kept. */
    List<String> split(String text, int limit) {
        if (pattern.pattern().isEmpty() && !text.isEmpty()) {
            List<String> characters = new ArrayList<>();
            for (int at = 0; at < text.length(); ) {
                int end = characters.size() + 1 == limit ? text.length() : text.offsetByCodePoints(at, 1);
                ResultLimits.checkElements(characters.size() + 1L);
                characters.add(text.substring(at, end));
                at = end;
            }
            return characters;
        }
        int most = limit > 0 && limit <= ResultLimits.MAX_ELEMENTS ? limit : ResultLimits.MAX_ELEMENTS + 1;
        List<String> parts = search(text, unused -> List.of(pattern.split(subject, most)));
        ResultLimits.checkElements(parts.size());
        return parts;
    }

    private FreshetException tooCostly() {
        return ResultLimits.exceeded("The regular expression " + ExpressionError.quote(pattern)
                + " backtracks too much on a value. Avoid repeating a group that repeats or has alternatives.");
    }

    private final class CountedText implements CharSequence {
        private String text = "";
        private long steps;

        @Override
        public char charAt(int index) {
            if (++steps > MAX_STEPS) {
                throw tooCostly();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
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
