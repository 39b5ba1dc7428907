package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.BINARY;
import static dev.freshet.api.type.SimpleType.BOOLEAN;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Functions that measure a string, or look for one in another. */
public final class Searches {
    /** The most pairs of characters that one edit distance may compare. */
    private static final long MAX_COMPARISONS = 100_000_000;

    private interface PartTest {
        boolean test(BytesColumn text, BytesColumn part, int row);
    }

    private Searches() {}

    @SqlFunction(
            name = {"length", "len", "char_length", "character_length"},
            description = "The characters in a string, or the bytes in a binary value.",
            example = "length('héllo')",
            result = "5")
    static Expression length(CallSite call, Expression text) {
        return measure(call, text, text.type() != BINARY, 1);
    }

    @SqlFunction(
            name = "octet_length",
            description = "The number of bytes.",
            example = "octet_length('héllo')",
            result = "6")
    static Expression octetLength(CallSite call, Expression text) {
        return measure(call, text, false, 1);
    }

    @SqlFunction(name = "bit_length", description = "The number of bits.", example = "bit_length('ab')", result = "16")
    static Expression bitLength(CallSite call, Expression text) {
        return measure(call, text, false, Byte.SIZE);
    }

    private static Expression measure(CallSite call, Expression source, boolean inCharacters, long factor) {
        return call.returning(INT, call.asOneOf(BINARY::equals, STRING, source)).kernel(in -> {
            BytesColumn text = in.bytes(0);
            long[] out = new long[in.size()];
            for (int row = 0; row < out.length; row++) {
                out[row] = inCharacters
                        ? Characters.count(text.data(), text.starts()[row], text.ends()[row])
                        : factor * Characters.byteLength(text, row);
            }
            return in.result(out);
        });
    }

    @SqlFunction(
            name = "startswith",
            description = "Whether the text begins with the part.",
            example = "startswith('abc', 'ab')",
            result = "true")
    static Expression startsWith(CallSite call, Expression text, Expression part) {
        return search(call, text, part, (a, b, row) -> Characters.occursAt(a.data(), a.starts()[row], b, row));
    }

    @SqlFunction(
            name = "endswith",
            description = "Whether the text ends with the part.",
            example = "endswith('abc', 'ab')",
            result = "false")
    static Expression endsWith(CallSite call, Expression text, Expression part) {
        return search(
                call,
                text,
                part,
                (a, b, row) -> Characters.occursAt(a.data(), a.ends()[row] - Characters.byteLength(b, row), b, row));
    }

    @SqlFunction(
            name = "contains",
            description = "Whether the part occurs in the text.",
            example = "contains('abc', 'b')",
            result = "true")
    static Expression contains(CallSite call, Expression text, Expression part) {
        return search(
                call,
                text,
                part,
                (a, b, row) -> Characters.indexOf(a.data(), a.starts()[row], a.ends()[row], b, row) >= 0);
    }

    private static Expression search(CallSite call, Expression text, Expression part, PartTest test) {
        return call.returning(BOOLEAN, call.as(STRING, text), call.as(STRING, part))
                .kernel(in -> {
                    BytesColumn texts = in.bytes(0);
                    BytesColumn parts = in.bytes(1);
                    return Kernels.test(
                            in,
                            row -> Characters.byteLength(texts, row) >= Characters.byteLength(parts, row)
                                    && test.test(texts, parts, row));
                });
    }

    @SqlFunction(
            name = "instr",
            description = "The position of the part's first occurrence, or 0.",
            example = "instr('banana', 'an')",
            result = "2")
    static int indexOf(String text, String part) {
        return locate(part, text);
    }

    @SqlFunction(
            name = {"locate", "position"},
            implied = "1",
            description = "The position of the part's first occurrence, at or after a start, or 0.",
            example = "locate('an', 'banana', 3)",
            result = "4")
    static @Nullable Integer locate(@Nullable String part, @Nullable String text, @Nullable Integer start) {
        if (start == null) {
            return 0;
        }
        if (part == null || text == null) {
            return null;
        }
        if (part.isEmpty() || start < 1 || start > text.codePointCount(0, text.length())) {
            return part.isEmpty() && start >= 1 ? 1 : 0;
        }
        return positionOf(text, text.indexOf(part, text.offsetByCodePoints(0, start - 1)));
    }

    static int locate(String part, String text) {
        return positionOf(text, text.indexOf(part));
    }

    private static int positionOf(String text, int index) {
        return index < 0 ? 0 : text.codePointCount(0, index) + 1;
    }

    @SqlFunction(
            name = "find_in_set",
            description = "The position of the item in a list with commas, or 0.",
            example = "find_in_set('b', 'a,b,c')",
            result = "2")
    static int findInSet(String item, String list) {
        int start = item.contains(",") ? -1 : ("," + list + ",").indexOf("," + item + ",");
        return start < 0
                ? 0
                : 1
                        + (int) list.chars()
                                .limit(start)
                                .filter(character -> character == ',')
                                .count();
    }

    @SqlFunction(
            name = "levenshtein",
            description =
                    "The fewest insertions, deletions and replacements that turn one string into the other, or -1 if over the threshold.",
            example = "levenshtein('kitten', 'sitting')",
            result = "3")
    static int levenshtein(String left, String right) {
        int[] a = left.codePoints().toArray();
        int[] b = right.codePoints().toArray();
        if ((long) a.length * b.length > MAX_COMPARISONS) {
            throw ResultLimits.exceeded(
                    "The strings are too long for `levenshtein`: the product of their lengths is over "
                            + MAX_COMPARISONS + ".");
        }
        Effort.spend(2L * a.length * b.length);
        int[] costs = IntStream.rangeClosed(0, b.length).toArray();
        for (int character : a) {
            int diagonal = costs[0]++;
            for (int j = 1; j <= b.length; j++) {
                int replaced = diagonal + (character == b[j - 1] ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[b.length];
    }

    static int levenshtein(String left, String right, int threshold) {
        int distance = levenshtein(left, right);
        return distance > threshold ? -1 : distance;
    }

    @SqlFunction(
            name = "luhn_check",
            description = "Whether a string of digits has a valid Luhn check digit.",
            example = "luhn_check('79927398713')",
            result = "true")
    static boolean luhnCheck(String digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = Character.digit(digits.charAt(digits.length() - 1 - i), 10);
            if (digit < 0) {
                return false;
            }
            int weighted = i % 2 == 0 ? digit : 2 * digit;
            sum += weighted / 10 + weighted % 10;
        }
        return !digits.isEmpty() && sum % 10 == 0;
    }
}
