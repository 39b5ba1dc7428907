package dev.freshet.connectors.cell;

import java.time.Month;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites dates and times as people write them into the form that a cast reads. Month names are English. */
public final class DateSpelling {
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String TIME = "(?:(?:T|,? +(?:at )?|:)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?: ?(?<half>[ap])m\\b)?"
            + " ?(?<zone>[a-z+-][^\\[(]*?)?(?:\\[[^]]+]| \\([^)]+\\))?)?";
    private static final Pattern YEAR_LAST =
            spelling("(?<day>\\d\\d?)(?<separator>[-/.]) ?(?<month>\\d\\d?)\\k<separator> ?(?<year>\\d{4})" + TIME);
    private static final List<Pattern> UNAMBIGUOUS = List.of(
            spelling("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + TIME),
            spelling("(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(?<month>[a-z]{3,9})\\.?[-/ ]?(?<year>\\d{4})" + TIME),
            spelling("(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?)(?:st|nd|rd|th)?,? (?<year>\\d{4})" + TIME),
            spelling("(?<month>[a-z]{3}) +(?<day>\\d\\d?)" + TIME + " (?<year>\\d{4})"),
            spelling("(?<year>\\d{4})年(?<month>\\d\\d?)月(?<day>\\d\\d?)日" + TIME),
            spelling("(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?:[T ]?(?<hour>\\d\\d):?(?<minute>\\d\\d)"
                    + "(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?<half>(?!))?(?<zone>Z|[+-]\\d+)?)?"));
    private static final int MONTHS = 12;

    private DateSpelling() {}

    private static Pattern spelling(String pattern) {
        return Pattern.compile(WEEKDAY + pattern, Pattern.CASE_INSENSITIVE);
    }

    /** The order under which alone the text is a date, or unknown. */
    public static DateOrder orderShownBy(String text) {
        Matcher parts = YEAR_LAST.matcher(text);
        return parts.matches() && !parts.group("separator").equals(".") ? orderShownBy(parts) : DateOrder.UNKNOWN;
    }

    /** Whether the text is like 03/04/2026, which cannot be read without knowing the order. */
    static boolean needsOrder(String text) {
        return YEAR_LAST.matcher(text).matches() && isAmbiguous(text);
    }

    /** Whether the text would be two different dates, were the day or the month first. */
    static boolean isAmbiguous(String text) {
        String dayFirst = rewrite(text, DateOrder.DAY_FIRST);
        return dayFirst != null && !dayFirst.equals(rewrite(text, DateOrder.MONTH_FIRST));
    }

    /**
     * The text as {@code y-m-d[ h:m:s.f[zone]]}, or null if it has no known shape.
     *
     * @param order applies where the text itself does not show one
     */
    static @Nullable String rewrite(String text, DateOrder order) {
        Matcher parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            DateOrder shown = orderShownBy(parts);
            boolean dotted = parts.group("separator").equals(".");
            boolean monthFirst = shown == DateOrder.UNKNOWN
                    ? order == DateOrder.MONTH_FIRST && !dotted
                    : shown == DateOrder.MONTH_FIRST;
            return monthFirst ? rewrite(parts, "day", "month") : rewrite(parts, "month", "day");
        }
        for (Pattern pattern : UNAMBIGUOUS) {
            if (parts.usePattern(pattern).matches()) {
                return rewrite(parts, "month", "day");
            }
        }
        return null;
    }

    private static DateOrder orderShownBy(Matcher yearLast) {
        boolean firstIsDay = Integer.parseInt(yearLast.group("day")) > MONTHS;
        boolean secondIsDay = Integer.parseInt(yearLast.group("month")) > MONTHS;
        return firstIsDay == secondIsDay ? DateOrder.UNKNOWN : firstIsDay ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }

    private static @Nullable String rewrite(Matcher parts, String monthGroup, String dayGroup) {
        String date = parts.group("year") + "-" + month(parts.group(monthGroup)) + "-"
                + Integer.parseInt(parts.group(dayGroup));
        if (parts.group("hour") == null) {
            return date;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null) {
            if (hour > 12) {
                return null;
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String zone = Objects.requireNonNullElse(parts.group("zone"), "");
        return date + " " + hour + ":" + parts.group("minute") + ":"
                + Objects.requireNonNullElse(parts.group("second"), "0") + "."
                + Objects.requireNonNullElse(parts.group("fraction"), "0") + (zone.equals("z") ? "Z" : zone);
    }

    /** The month's number, or 0 for a word that is none. */
    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        for (Month month : Month.values()) {
            if (month.name().regionMatches(true, 0, text, 0, text.length())) {
                return month.getValue();
            }
        }
        return 0;
    }
}
