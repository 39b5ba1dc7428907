package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Constant;
import dev.freshet.sql.function.Prepared;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.Operands;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Functions that cut a string into parts. */
public final class Splits {
    private static final ArrayType STRINGS = new ArrayType(STRING);
    /** A regular expression that stands for one ASCII character: a plain one, or escaped punctuation. */
    private static final Pattern ONE_CHARACTER = Pattern.compile("[\\p{ASCII}&&[^.$|()\\[{^?*+\\\\]]|\\\\\\p{Punct}");

    private Splits() {}

    @SqlFunction(
            name = "split",
            description =
                    "The parts between the matches of a regular expression, empty ones included; at most `limit` of them if that is positive.",
            example = "split('a1b2c', '[0-9]', 2)",
            result = "[a, b2c]")
    static Expression split(CallSite call, Expression text, Expression regex, Expression limit) {
        return call.returning(STRINGS, call.as(STRING, text), call.as(STRING, regex), call.as(INT, limit))
                .perThread((resolved, context) -> splitting(resolved.arguments().get(1)));
    }

    static Expression split(CallSite call, Expression text, Expression regex) {
        return split(call, text, regex, Literal.of(-1));
    }

    private static Kernel splitting(Expression regex) {
        if (regex instanceof Literal literal
                && literal.value() instanceof String pattern
                && ONE_CHARACTER.matcher(pattern).matches()) {
            byte separator = (byte) pattern.charAt(pattern.length() - 1);
            return in -> splitAt(in, separator);
        }
        Prepared<Regex> regexes = new Prepared<>(Regex::of);
        return Kernels.ofValues(row ->
                row[0] instanceof String text && row[1] instanceof String pattern && row[2] instanceof Integer limit
                        ? regexes.get(pattern).split(text, limit)
                        : null);
    }

    /** The parts are views of the text. */
    private static Column splitAt(Operands in, byte separator) {
        BytesColumn text = in.bytes(0);
        byte[] data = text.data();
        long[] limits = in.longs(2);
        int[] firstParts = new int[in.size()];
        int[] endParts = new int[in.size()];
        int[] starts = new int[4 * in.size()];
        int[] ends = new int[starts.length];
        int count = 0;
        for (int row = 0; row < in.size(); row++) {
            firstParts[row] = count;
            int end = text.ends()[row];
            for (int at = text.starts()[row]; at <= end && !in.isNull(row); at++) {
                if (count == starts.length) {
                    ResultLimits.checkChunk(2L * Integer.BYTES * count);
                    starts = Arrays.copyOf(starts, 2 * count);
                    ends = Arrays.copyOf(ends, 2 * count);
                }
                starts[count] = at;
                at = count - firstParts[row] + 1 == limits[row] ? end : find(data, at, end, separator);
                ends[count++] = at;
            }
            ResultLimits.checkElements(count - firstParts[row]);
            endParts[row] = count;
        }
        Column parts = new BytesColumn(STRING, count, data, starts, ends, null);
        return new ArrayColumn(STRINGS, in.size(), parts, firstParts, endParts, in.nulls());
    }

    private static int find(byte[] data, int from, int to, byte wanted) {
        int at = from;
        while (at < to && data[at] != wanted) {
            at++;
        }
        return at;
    }

    @SqlFunction(
            name = "str_to_map",
            description = "The map in a text of pairs. The delimiters are regular expressions, by default `,` and `:`.",
            example = "str_to_map('a:1,b:2')",
            result = "{a -> 1, b -> 2}")
    static Map<String, String> toMap(String text, @Constant Regex pairDelimiter, @Constant Regex keyDelimiter) {
        Map<String, @Nullable String> map = new LinkedHashMap<>();
        for (String pair : pairDelimiter.split(text, -1)) {
            List<String> parts = keyDelimiter.split(pair, 2);
            if (map.containsKey(parts.get(0))) {
                throw ExpressionError.DUPLICATED_MAP_KEY.exception(
                        "The key " + ExpressionError.quote(parts.get(0)) + " occurs twice in the text.");
            }
            map.put(parts.get(0), parts.size() > 1 ? parts.get(1) : null);
        }
        return map;
    }

    static Map<String, String> toMap(String text, @Constant Regex pairDelimiter) {
        return toMap(text, pairDelimiter, Regex.of(":"));
    }

    static Map<String, String> toMap(String text) {
        return toMap(text, Regex.of(","));
    }
}
