package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.BINARY;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Formula;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Operands;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Functions that give a part of a string. */
public final class Substrings {
    private Substrings() {}

    @SqlFunction(
            name = {"substring", "substr"},
            description = "The part from a position, which counts from the end if it is negative.",
            example = "substring('streaming', 3, 4)",
            result = "ream")
    static Expression substring(CallSite call, Expression text, Expression position, Expression length) {
        Expression source = call.asOneOf(BINARY::equals, STRING, text);
        return call.returning(source.type(), source, call.as(INT, position), call.as(INT, length))
                .kernel(in -> slice(in, in.longs(1), in.longs(2)));
    }

    static Expression substring(CallSite call, Expression text, Expression position) {
        return substring(call, text, position, Literal.of(Integer.MAX_VALUE));
    }

    @SqlFunction(name = "left", description = "The first characters.", example = "left('abc', 2)", result = "ab")
    static Expression left(CallSite call, Expression text, Expression length) {
        Expression source = call.asOneOf(BINARY::equals, STRING, text);
        return call.returning(source.type(), source, call.as(INT, length))
                .kernel(in -> slice(in, new long[in.size()], in.longs(1)));
    }

    @SqlFunction(name = "right", description = "The last characters.", example = "right('abc', 2)", result = "bc")
    static Expression right(CallSite call, Expression text, Expression length) {
        return call.returning(STRING, call.as(STRING, text), call.as(INT, length))
                .kernel(in -> {
                    long[] lengths = in.longs(1);
                    long[] positions = new long[in.size()];
                    Arrays.setAll(positions, row -> -lengths[row]);
                    return slice(in, positions, lengths);
                });
    }

    private static Column slice(Operands in, long[] positions, long[] lengths) {
        BytesColumn text = in.bytes(0);
        boolean isBinary = text.type() == BINARY;
        int[] starts = new int[in.size()];
        int[] ends = new int[in.size()];
        for (int row = 0; row < in.size(); row++) {
            if (in.isNull(row)) {
                continue;
            }
            int from = text.starts()[row];
            int to = text.ends()[row];
            long first = Math.max(positions[row] - 1, 0);
            if (positions[row] < 0) {
                first = positions[row] + (isBinary ? to - from : Characters.count(text.data(), from, to));
            }
            long skipped = Math.max(first, 0);
            long taken = Math.max(first + lengths[row] - skipped, 0);
            starts[row] =
                    isBinary ? (int) Math.min(to, from + skipped) : Characters.skip(text.data(), from, to, skipped);
            ends[row] = isBinary || taken >= to - starts[row]
                    ? (int) Math.min(to, starts[row] + taken)
                    : Characters.skip(text.data(), starts[row], to, taken);
        }
        return in.result(text, starts, ends);
    }

    @SqlFunction(
            name = "trim",
            description = "The text without spaces, or any of the given characters, at either end.",
            example = "trim(BOTH 'x' FROM 'xxaxx')",
            result = "a")
    static Expression trim(CallSite call, Expression text) {
        return withoutSpaces(call, text, true, true);
    }

    static String trim(String characters, String text) {
        return rightTrim(characters, leftTrim(characters, text));
    }

    @SqlFunction(
            name = "btrim",
            description = "As `trim`, with the characters last.",
            example = "btrim('-a-', '-')",
            result = "a")
    static Expression bothTrim(CallSite call, Expression text) {
        return trim(call, text);
    }

    static String bothTrim(String text, String characters) {
        return trim(characters, text);
    }

    @SqlFunction(
            name = "ltrim",
            description = "As `trim`, at the start only.",
            example = "ltrim('0', '0070')",
            result = "70")
    static Expression leftTrim(CallSite call, Expression text) {
        return withoutSpaces(call, text, true, false);
    }

    static String leftTrim(String characters, String text) {
        int start = 0;
        while (start < text.length() && characters.indexOf(text.codePointAt(start)) >= 0) {
            start = text.offsetByCodePoints(start, 1);
        }
        return text.substring(start);
    }

    @SqlFunction(
            name = "rtrim",
            description = "As `trim`, at the end only.",
            example = "rtrim('0', '0070')",
            result = "007")
    static Expression rightTrim(CallSite call, Expression text) {
        return withoutSpaces(call, text, false, true);
    }

    static String rightTrim(String characters, String text) {
        int end = text.length();
        while (end > 0 && characters.indexOf(text.codePointBefore(end)) >= 0) {
            end = text.offsetByCodePoints(end, -1);
        }
        return text.substring(0, end);
    }

    private static Expression withoutSpaces(CallSite call, Expression source, boolean atStart, boolean atEnd) {
        return call.returning(STRING, call.as(STRING, source)).kernel(in -> {
            BytesColumn text = in.bytes(0);
            int[] starts = Arrays.copyOf(text.starts(), in.size());
            int[] ends = Arrays.copyOf(text.ends(), in.size());
            for (int row = 0; row < in.size(); row++) {
                while (atStart && starts[row] < ends[row] && text.data()[starts[row]] == ' ') {
                    starts[row]++;
                }
                while (atEnd && starts[row] < ends[row] && text.data()[ends[row] - 1] == ' ') {
                    ends[row]--;
                }
            }
            return in.result(text, starts, ends);
        });
    }

    @SqlFunction(
            name = "substring_index",
            description = "The text before the delimiter's nth occurrence, or after it if n counts back from the end.",
            example = "substring_index('a.b.c', '.', 2)",
            result = "a.b")
    static String substringIndex(String text, String delimiter, int n) {
        if (delimiter.isEmpty() || n == 0) {
            return "";
        }
        int at = n > 0 ? -1 : text.length();
        for (long found = 0; found < Math.abs((long) n); found++) {
            at = n > 0 ? text.indexOf(delimiter, at + 1) : text.lastIndexOf(delimiter, at - 1);
            if (at < 0) {
                return text;
            }
        }
        return n > 0 ? text.substring(0, at) : text.substring(at + delimiter.length());
    }

    @SqlFunction(
            name = "split_part",
            description = "The nth part between delimiters, from the end if n is negative. Empty if there is none.",
            example = "split_part('a/b/c', '/', -1)",
            result = "c")
    static String splitPart(String text, String delimiter, int n) {
        if (n == 0) {
            throw ExpressionError.INVALID_INDEX_OF_ZERO.exception(
                    "`split_part` counts from 1, or from -1 at the end. There is no part 0.");
        }
        long index = n > 0 ? n - 1 : partStarts(text, delimiter).count() + n;
        int start = index < 0
                ? -1
                : partStarts(text, delimiter).skip(index).findFirst().orElse(-1);
        if (start < 0) {
            return "";
        }
        int end = delimiter.isEmpty() ? -1 : text.indexOf(delimiter, start);
        return text.substring(start, end < 0 ? text.length() : end);
    }

    private static IntStream partStarts(String text, String delimiter) {
        return IntStream.iterate(0, start -> start >= 0, start -> {
            int end = delimiter.isEmpty() ? -1 : text.indexOf(delimiter, start);
            return end < 0 ? -1 : end + delimiter.length();
        });
    }

    @SqlFunction(
            name = "overlay",
            description =
                    "The text with a part replaced, from a position. By default the part is as long as its replacement.",
            example = "overlay('stream' PLACING 'c' FROM 2)",
            result = "scream")
    static Expression overlay(
            CallSite call, Expression text, Expression replacement, Expression position, Expression length) {
        return Formula.of(call, List.of(text, replacement, call.as(INT, position), call.as(INT, length)), parts -> {
            Expression whole = parts.get(0);
            Expression start = parts.get(2);
            Expression count = parts.get(3);
            Expression replaced = call.resolve(
                    "if", call.resolve("<", count, Literal.of(0)), call.resolve("length", parts.get(1)), count);
            Expression before = call.resolve("left", whole, call.resolve("-", start, Literal.of(1)));
            return call.resolve(
                    "concat",
                    before,
                    parts.get(1),
                    call.resolve("substring", whole, call.resolve("+", start, replaced)));
        });
    }

    static Expression overlay(CallSite call, Expression text, Expression replacement, Expression position) {
        return overlay(call, text, replacement, position, Literal.of(-1));
    }
}
