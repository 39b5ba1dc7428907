package dev.freshet.sql.function.string;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DecimalType;
import dev.freshet.sql.expression.ExpressionError;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A number format such as {@code S$9,990.00}, which both prints and reads decimals. */
final class NumberPicture {
    private static final Pattern LAYOUT = Pattern.compile(
            "(?<lead>S|MI)?(?<currency>\\$)?(?<whole>[09,]*+)(?<point>\\.)?(?<fraction>[09]*+)(?<trail>S|MI|PR)?");

    private final String leadingSign;
    private final String trailingSign;
    private final boolean hasCurrency;
    private final boolean hasPoint;

    /** The runs of digits before the point, from the left. One that starts with 0 is always filled. */
    private final List<String> groups;

    private final DecimalType type;

    NumberPicture(String format) {
        Matcher layout =
                LAYOUT.matcher(format.toUpperCase(Locale.ROOT).replace('G', ',').replace('D', '.'));
        if (!layout.matches()) {
            throw invalid(format, "the order is a sign, $, digits with commas, a point, digits, and a sign");
        }
        leadingSign = Objects.requireNonNullElse(layout.group("lead"), "");
        trailingSign = Objects.requireNonNullElse(layout.group("trail"), "");
        hasCurrency = layout.group("currency") != null;
        hasPoint = layout.group("point") != null;
        groups = layout.group("whole").isEmpty()
                ? List.of()
                : List.of(layout.group("whole").split(",", -1));
        int scale = layout.group("fraction").length();
        int precision = scale + String.join("", groups).length();
        if (groups.contains("")) {
            throw invalid(format, "a comma needs digits on both sides");
        }
        if (precision == 0 || (!leadingSign.isEmpty() && leadingSign.equals(trailingSign))) {
            throw invalid(format, "it needs a digit, 0 or 9, and may not repeat a sign");
        }
        if (precision > DecimalType.MAX_PRECISION) {
            throw ExpressionError.DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION.exception(
                    "A number format can have at most " + DecimalType.MAX_PRECISION + " digits.");
        }
        type = new DecimalType(precision, scale);
    }

    private static FreshetException invalid(String format, String why) {
        return ExpressionError.INVALID_NUMBER_FORMAT.exception(
                ExpressionError.quote(format) + " is not a number format such as 'S$9,999.99': " + why + ".");
    }

    DecimalType type() {
        return type;
    }

    /** The number, or null if the text does not have this format. */
    @Nullable
    BigDecimal read(String text) {
        Reading in = new Reading(text);
        boolean isBracketed = trailingSign.equals("PR") && in.skip('<');
        boolean isNegative = in.sign(leadingSign);
        if ((hasCurrency && !in.skip('$')) || (!groups.isEmpty() && !fits(in.digitRuns()))) {
            return null;
        }
        boolean hasFraction = hasPoint && in.skip('.') && type.scale() > 0;
        int whole = in.digits.length();
        if (hasFraction && (in.digitRuns().size() > 1 || in.digits.length() - whole > type.scale())) {
            return null;
        }
        isNegative ^= in.sign(trailingSign);
        if ((isBracketed && !in.skip('>')) || in.at < text.length() || in.digits.isEmpty()) {
            return null;
        }
        BigDecimal value =
                new BigDecimal(new BigInteger(in.digits.toString()), in.digits.length() - whole).setScale(type.scale());
        return isNegative ^ isBracketed ? value.negate() : value;
    }

    /** Runs are matched with groups from the right. */
    private boolean fits(List<Integer> runs) {
        int missing = groups.size() - runs.size();
        return missing >= 0
                && IntStream.range(0, groups.size()).allMatch(i -> {
                    int length = i < missing ? 0 : runs.get(i - missing);
                    String group = groups.get(i);
                    return group.startsWith("0") ? length == group.length() : length <= group.length();
                });
    }

    private static final class Reading {
        private final String text;
        private final StringBuilder digits = new StringBuilder();
        private int at;

        Reading(String text) {
            this.text = text;
        }

        boolean skip(char wanted) {
            boolean found = at < text.length() && text.charAt(at) == wanted;
            at += found ? 1 : 0;
            return found;
        }

        /** Whether a minus stands here, if the format has a sign here. */
        boolean sign(String kind) {
            return (kind.equals("MI") || (kind.equals("S") && !skip('+'))) && skip('-');
        }

        /** Collects digits, and answers how many there were between commas. Spaces are ignored. */
        List<Integer> digitRuns() {
            List<Integer> runs = new ArrayList<>();
            int start = digits.length();
            for (; at < text.length() && runs.size() <= DecimalType.MAX_PRECISION; at++) {
                char next = text.charAt(at);
                if (next >= '0' && next <= '9') {
                    digits.append(next);
                } else if (next == ',') {
                    runs.add(digits.length() - start);
                    start = digits.length();
                } else if (!Character.isWhitespace(next)) {
                    break;
                }
            }
            runs.add(digits.length() - start);
            return runs;
        }
    }

    /** A part of the number that has more digits than the format is printed as {@code #}. */
    String print(BigDecimal number) {
        boolean isNegative = number.signum() < 0;
        StringBuilder out = new StringBuilder(trailingSign.equals("PR") && isNegative ? "<" : "")
                .append(sign(leadingSign, isNegative));
        int signs = out.length();
        appendDigits(number.abs().stripTrailingZeros(), out.append(hasCurrency ? "$" : ""), signs);
        String last = sign(trailingSign, isNegative);
        return out.insert(out.toString().stripTrailing().length(), last).toString();
    }

    /** @param signs how many characters at the start of {@code out} move right to meet the first digit */
    private void appendDigits(BigDecimal number, StringBuilder out, int signs) {
        String plain = number.toPlainString();
        int point = plain.contains(".") ? plain.indexOf('.') : plain.length();
        String whole = plain.startsWith("0") ? "" : plain.substring(0, point);
        String fraction = plain.substring(Math.min(point + 1, plain.length()));
        int width = type.precision() - type.scale();
        if (whole.length() > width || fraction.length() > type.scale()) {
            whole = "#".repeat(width);
            fraction = "#".repeat(type.scale());
        }
        String padded = " ".repeat(width - whole.length()) + whole;
        int at = 0;
        for (String group : groups) {
            if (at > 0) {
                out.append(Character.isDigit(out.charAt(out.length() - 1)) ? ',' : ' ');
            }
            String part = padded.substring(at, at + group.length());
            out.append(group.startsWith("0") ? part.replace(' ', '0') : part);
            at += group.length();
        }
        String body = out.substring(signs);
        int padding = body.length() - body.stripLeading().length();
        out.delete(signs, signs + padding).insert(0, " ".repeat(padding));
        if (hasPoint && !out.isEmpty() && out.charAt(out.length() - 1) == ' ') {
            out.setCharAt(out.length() - 1, '0');
        }
        if (hasPoint) {
            out.append(type.scale() == 0 ? ' ' : '.')
                    .append(fraction)
                    .append("0".repeat(type.scale() - fraction.length()));
        }
    }

    private static String sign(String kind, boolean isNegative) {
        return switch (kind) {
            case "S" -> isNegative ? "-" : "+";
            case "MI" -> isNegative ? "-" : " ";
            case "PR" -> isNegative ? ">" : "  ";
            default -> "";
        };
    }
}
