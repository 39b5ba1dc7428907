package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.BOOLEAN;
import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Constant;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.Prepared;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** LIKE, and the functions of regular expressions. */
public final class Patterns {
    private static final Literal BACKSLASH = Literal.of("\\");

    private Patterns() {}

    @SqlFunction(
            name = "like",
            description =
                    "Whether the whole text fits a pattern in which `_` is any character and `%` any run of them. The escape is a backslash by default.",
            example = "'abc' LIKE 'a_c'",
            result = "true")
    static Expression like(CallSite call, Expression text, Expression pattern, Expression escape) {
        return likeCall(call, text, pattern, escape, Notation.of("%s LIKE %s"));
    }

    static Expression like(CallSite call, Expression text, Expression pattern) {
        return like(call, text, pattern, BACKSLASH);
    }

    private static Expression likeCall(
            CallSite call, Expression text, Expression pattern, Expression escape, Notation notation) {
        if (!(call.constant(STRING, escape) instanceof String mark) || mark.codePointCount(0, mark.length()) != 1) {
            throw ExpressionError.INVALID_ESCAPE_CHAR.exception("The escape of LIKE must be one character.");
        }
        return call.returning(BOOLEAN, call.as(STRING, text), call.as(STRING, pattern), escape)
                .written(notation)
                .perThread((resolved, context) -> matching(resolved.arguments().get(1), mark.codePointAt(0)));
    }

    private static Kernel matching(Expression pattern, int escape) {
        Prepared<LikePattern> patterns = new Prepared<>(text -> new LikePattern(text, escape));
        String constant = pattern instanceof Literal literal ? (String) literal.value() : null;
        return in -> {
            BytesColumn text = in.bytes(0);
            return Kernels.test(
                    in,
                    row -> patterns.get(constant == null ? in.bytes(1).string(row) : constant)
                            .matches(text.data(), text.starts()[row], text.ends()[row]));
        };
    }

    @SqlFunction(
            name = "ilike",
            description = "As LIKE, ignoring letter case.",
            example = "'ABC' ILIKE 'a%'",
            result = "true")
    static Expression likeIgnoringCase(CallSite call, Expression text, Expression pattern, Expression escape) {
        Notation notation = (name, lowered) -> Notation.CALL.write(name, List.of(text.sql(), pattern.sql()));
        return likeCall(call, call.resolve("lower", text), call.resolve("lower", pattern), escape, notation);
    }

    static Expression likeIgnoringCase(CallSite call, Expression text, Expression pattern) {
        return likeIgnoringCase(call, text, pattern, BACKSLASH);
    }

    @SqlFunction(
            name = {"rlike", "regexp", "regexp_like"},
            description = "Whether the regular expression matches anywhere in the text.",
            example = "'abc' RLIKE 'b+'",
            result = "true")
    static boolean matches(String text, @Constant Regex regex) {
        return regex.search(text, Matcher::find);
    }

    @SqlFunction(
            name = "regexp_count",
            description = "The number of matches.",
            example = "regexp_count('a1b22', '[0-9]+')",
            result = "2")
    static int count(String text, @Constant Regex regex) {
        return regex.search(text, matcher -> (int) matcher.results().count());
    }

    @SqlFunction(
            name = "regexp_extract",
            implied = "1",
            description = "A group of the first match, by default group 1. Empty if nothing matches.",
            example = "regexp_extract('id=42', 'id=([0-9]+)')",
            result = "42")
    static String extract(String text, @Constant Regex regex, int group) {
        return regex.search(text, matcher -> matcher.find() ? group(matcher, group) : "");
    }

    static String extract(String text, @Constant Regex regex) {
        return extract(text, regex, 1);
    }

    @SqlFunction(
            name = "regexp_extract_all",
            implied = "1",
            description = "A group of every match, by default group 1.",
            example = "regexp_extract_all('1-2 3-4', '(.)-')",
            result = "[1, 3]")
    static List<String> extractAll(String text, @Constant Regex regex, int group) {
        return regex.search(text, matcher -> {
            List<String> found = new ArrayList<>();
            long length = 0;
            while (matcher.find()) {
                String match = group(matcher, group);
                // Groups in a look-ahead can overlap, and so add up to more than the text.
                length += match.length();
                ResultLimits.checkLength(length - text.length());
                ResultLimits.checkElements(found.size() + 1L);
                found.add(match);
            }
            return found;
        });
    }

    static List<String> extractAll(String text, @Constant Regex regex) {
        return extractAll(text, regex, 1);
    }

    private static String group(Matcher matcher, int group) {
        if (group < 0 || group > matcher.groupCount()) {
            throw ExpressionError.INVALID_REGEX_GROUP.exception("The regular expression has no group " + group
                    + ". Its groups are 0, the whole match, to " + matcher.groupCount() + ".");
        }
        return Objects.requireNonNullElse(matcher.group(group), "");
    }

    @SqlFunction(
            name = "regexp_substr",
            description = "The first match, or NULL if there is none or it is empty.",
            example = "regexp_substr('a12b', '[0-9]+')",
            result = "12")
    static @Nullable String firstMatch(String text, @Constant Regex regex) {
        String match = extract(text, regex, 0);
        return match.isEmpty() ? null : match;
    }

    @SqlFunction(
            name = "regexp_instr",
            description = "The position of the first match, or 0.",
            example = "regexp_instr('a12b', '[0-9]')",
            result = "2")
    static int position(String text, @Constant Regex regex) {
        return regex.search(text, matcher -> matcher.find() ? text.codePointCount(0, matcher.start()) + 1 : 0);
    }

    /** Spark takes a group here, and gives the position of the whole match all the same. */
    static int position(String text, @Constant Regex regex, int unusedGroup) {
        return position(text, regex);
    }

    @SqlFunction(
            name = "regexp_replace",
            implied = "1",
            description = "Replaces every match, from a position on. In the replacement, `$1` stands for group 1.",
            example = "regexp_replace('a1b22', '[0-9]+', '#')",
            result = "a#b#")
    static String replace(String text, @Constant Regex regex, String replacement, int position) {
        if (position < 1) {
            throw ExpressionError.VALUE_OUT_OF_RANGE.exception("The position of `regexp_replace` counts from 1.");
        }
        if (position > Math.max(1, text.codePointCount(0, text.length()))) {
            return text;
        }
        long references =
                replacement.chars().filter(character -> character == '$').count();
        int start = text.offsetByCodePoints(0, position - 1);
        return regex.search(text.substring(start), matcher -> {
            StringBuilder out = new StringBuilder().append(text, 0, start);
            while (matcher.find()) {
                ResultLimits.checkLength(out.length() - text.length() + references * longestGroup(matcher));
                appendReplacement(matcher, out, replacement);
            }
            return matcher.appendTail(out).toString();
        });
    }

    static String replace(String text, @Constant Regex regex, String replacement) {
        return replace(text, regex, replacement, 1);
    }

    private static int longestGroup(Matcher matcher) {
        int longest = 0;
        for (int group = 0; group <= matcher.groupCount(); group++) {
            longest = Math.max(longest, matcher.end(group) - matcher.start(group));
        }
        return longest;
    }

    private static void appendReplacement(Matcher matcher, StringBuilder out, String replacement) {
        try {
            matcher.appendReplacement(out, replacement);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw ExpressionError.INVALID_REGEXP_REPLACE.exception(
                    "The replacement " + ExpressionError.quote(replacement) + " is not valid: " + e.getMessage()
                            + ". A backslash makes a $ or a backslash literal.");
        }
    }
}
