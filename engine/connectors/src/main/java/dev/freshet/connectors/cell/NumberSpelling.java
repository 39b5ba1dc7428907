package dev.freshet.connectors.cell;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write them: with grouped digits, a decimal comma, or an accountant's minus. */
public final class NumberSpelling {
    private static final Pattern NEGATIVE = Pattern.compile("[-\u2212]\\s?(.+)|\\((.+)\\)|(.+)-");
    private static final Pattern MARK_BEFORE_GROUP = Pattern.compile("[.,]\\d{3}(?!\\d)");
    private static final Pattern WITH_POINT = notation("\\.", ",");
    private static final Pattern WITH_COMMA = notation(",", "\\.");

    private NumberSpelling() {}

    /** Groups have three digits, or two before the last as in India, and one kind of separator. */
    private static Pattern notation(String mark, String otherMark) {
        return Pattern.compile("\\+?(?=" + mark + "?\\d)"
                + "(?<whole>\\d*+|[1-9]\\d{0,2}(?<group>[" + otherMark + " '\u2019])(?:\\d{2,3}\\k<group>){0,20}\\d{3})"
                + "(?:" + mark + "(?<fraction>\\d*+))?(?<exponent>[eE][+-]?\\d{1,9})?");
    }

    /** The mark under which alone the text is a number; unknown if it is one under both or under neither. */
    public static DecimalMark markShownBy(String text) {
        boolean point = read(text, DecimalMark.POINT) != null;
        boolean comma = read(text, DecimalMark.COMMA) != null;
        return point == comma ? DecimalMark.UNKNOWN : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** Whether the text is like 1.234, and so a thousand times larger with a decimal comma. */
    public static boolean hasAmbiguousPoint(String text) {
        return text.contains(".") && isAmbiguous(text);
    }

    /** Whether the text is like 1.234 or 1,234. */
    static boolean isAmbiguous(String text) {
        return MARK_BEFORE_GROUP.matcher(text).find()
                && read(text, DecimalMark.POINT) != null
                && read(text, DecimalMark.COMMA) != null;
    }

    /** The number in Java's notation, or null if the text is none with this decimal mark. */
    static @Nullable String read(String text, DecimalMark mark) {
        Matcher negative = NEGATIVE.matcher(text);
        boolean negated = negative.matches();
        Matcher parts = (mark == DecimalMark.COMMA ? WITH_COMMA : WITH_POINT)
                .matcher(negated ? negative.replaceFirst("$1$2$3") : text);
        if (!parts.matches()) {
            return null;
        }
        String separator = parts.group("group");
        String whole =
                separator == null ? parts.group("whole") : parts.group("whole").replace(separator, "");
        String fraction = parts.group("fraction");
        return (negated ? "-" : "")
                + whole
                + (fraction == null ? "" : "." + fraction)
                + Objects.requireNonNullElse(parts.group("exponent"), "");
    }
}
