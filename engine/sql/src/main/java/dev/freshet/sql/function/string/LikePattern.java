package dev.freshet.sql.function.string;

import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.expression.ExpressionError;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** A pattern of LIKE, matched on UTF-8 bytes in time that is at worst the product of the two lengths. */
final class LikePattern {
    private static final int ANY_CHARACTER = 256;
    private static final int ANY_RUN = 257;
    private static final int STEPS_PER_REPORT = 1 << 12;

    /** A byte to match, or a wildcard. */
    private final int[] steps;

    LikePattern(String pattern, int escape) {
        IntStream.Builder parsed = IntStream.builder();
        int[] characters = pattern.codePoints().toArray();
        boolean isEscaped = false;
        for (int character : characters) {
            boolean isWildcard = character == '_' || character == '%';
            if (isEscaped && !isWildcard && character != escape) {
                throw ExpressionError.ESCAPE_IN_THE_MIDDLE.exception("In the pattern " + ExpressionError.quote(pattern)
                        + ", the escape character may only come before _, % or itself.");
            }
            if (!isEscaped && character == escape) {
                isEscaped = true;
                continue;
            }
            if (isWildcard && !isEscaped) {
                parsed.add(character == '_' ? ANY_CHARACTER : ANY_RUN);
            } else {
                for (byte unit : Character.toString(character).getBytes(StandardCharsets.UTF_8)) {
                    parsed.add(unit);
                }
            }
            isEscaped = false;
        }
        if (isEscaped) {
            throw ExpressionError.ESCAPE_AT_THE_END.exception(
                    "The pattern " + ExpressionError.quote(pattern) + " ends in its escape character. Double it.");
        }
        steps = parsed.build().toArray();
    }

    boolean matches(byte[] text, int from, int to) {
        int at = from;
        int step = 0;
        // Only the latest % ever needs to take more text: these say where to try again after it has.
        int retryStep = -1;
        int retryAt = from;
        long wasted = 0;
        while (step < steps.length || at < to) {
            boolean hasStep = step < steps.length;
            if (hasStep && steps[step] == ANY_RUN) {
                if (++step == steps.length) {
                    return true;
                }
                retryStep = step;
                retryAt = at;
            } else if (hasStep && at < to && (steps[step] == text[at] || steps[step] == ANY_CHARACTER)) {
                at = steps[step++] == ANY_CHARACTER ? Characters.skip(text, at, to, 1) : at + 1;
            } else if (retryStep >= 0 && at < to) {
                wasted += at - retryAt;
                if (wasted > STEPS_PER_REPORT) {
                    Effort.spend(2 * wasted);
                    wasted = 0;
                }
                retryAt = Characters.skip(text, retryAt, to, 1);
                at = retryAt;
                step = retryStep;
            } else {
                return false;
            }
        }
        return true;
    }
}
