package dev.freshet.connectors.csv;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.PartialRows;
import dev.freshet.connectors.document.Sampling;
import dev.freshet.connectors.document.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declarations of the CSV format's own options. */
final class CsvOptions {
    /** Stands for a quote, escape or comment character that is switched off. No byte equals it. */
    static final int NONE = 256;

    private static final Option<String> SEP = Option.of(
            "sep",
            "The text between cells. By default it is detected, and a comma is written.",
            CsvOptions::parseSeparator);
    private static final Option<String> DELIMITER =
            Option.of("delimiter", "Another name for `sep`.", CsvOptions::parseSeparator);

    static final Option<Integer> QUOTE =
            character("quote", "The character around a cell; empty for none.").withDefault("\"");
    static final Option<Integer> ESCAPE =
            character("escape", "The character before a quote within quotes.").withDefault("\\");
    static final Option<Integer> COMMENT = character("comment", "Lines that start with this character are skipped.")
            .withDefault("");
    static final Option<Boolean> HEADER =
            Option.flag("header", "Whether a line names the columns. By default it is detected, and none is written.");
    static final Option<Boolean> ENFORCE_SCHEMA = Option.flag(
                    "enforceSchema", "Whether cells are taken by position, whatever the header calls them.")
            .withDefault("false");
    static final Option<Boolean> MULTI_LINE = Option.flag("multiLine", "Whether a quoted cell may hold line breaks.")
            .withDefault("true");
    static final Option<String> NULL_VALUE =
            Option.text("nullValue", "The text of a null.").withDefault("");
    static final Option<String> EMPTY_VALUE = Option.text("emptyValue", "The text of an empty string.");
    static final Option<Boolean> TRIM_LEADING =
            Option.flag("ignoreLeadingWhiteSpace", "Whether spaces before a value are dropped.");
    static final Option<Boolean> TRIM_TRAILING =
            Option.flag("ignoreTrailingWhiteSpace", "Whether spaces after a value are dropped.");
    static final Option<Boolean> QUOTE_ALL =
            Option.flag("quoteAll", "Whether every cell is quoted.").withDefault("false");
    static final Option<Boolean> ESCAPE_QUOTES = Option.flag(
                    "escapeQuotes", "Whether a cell is quoted because it holds a quote.")
            .withDefault("true");

    static final Option<Boolean> INFER_SCHEMA = Option.flag(
                    "inferSchema",
                    "Whether a table without a schema gets its types from its first records. If false, all are strings.")
            .withDefault("true");
    static final Option<Boolean> PREFER_DATE = Option.flag(
                    "preferDate", "Whether a column of days is inferred as date, and not as timestamp.")
            .withDefault("true");
    private static final Option<String> NAN = Option.text("nanValue", "A further spelling of NaN.");
    private static final Option<String> POSITIVE_INFINITY =
            Option.text("positiveInf", "A further spelling of infinity.");
    private static final Option<String> NEGATIVE_INFINITY =
            Option.text("negativeInf", "A further spelling of minus infinity.");

    private static final List<Option<?>> SHARED =
            List.of(SEP, DELIMITER, QUOTE, ESCAPE, HEADER, NULL_VALUE, EMPTY_VALUE, TRIM_LEADING, TRIM_TRAILING);

    static final List<Option<?>> READ = DocumentOptions.after(
            SHARED,
            List.of(COMMENT, ENFORCE_SCHEMA, MULTI_LINE, NAN, POSITIVE_INFINITY, NEGATIVE_INFINITY),
            TimeOptions.READ_OPTIONS,
            PartialRows.OPTIONS,
            List.of(INFER_SCHEMA, PREFER_DATE, Sampling.RATIO));
    static final List<Option<?>> WRITE =
            DocumentOptions.after(SHARED, List.of(QUOTE_ALL, ESCAPE_QUOTES), TimeOptions.WRITE_OPTIONS);

    private CsvOptions() {}

    static Optional<String> separator(Options options) {
        return options.find(SEP).or(() -> options.find(DELIMITER));
    }

    /** Nothing is detected in a message. */
    static String messageSeparator(Options options) {
        return separator(options).orElse(",");
    }

    /** Whether the options rule out a line break within a cell. */
    static boolean recordsAreLines(Options options) {
        return !options.get(MULTI_LINE) || options.get(QUOTE) == NONE;
    }

    static Map<String, Double> namedNumbers(Options options) {
        Map<String, Double> named = new HashMap<>();
        options.find(NAN).ifPresent(text -> named.put(text, Double.NaN));
        options.find(POSITIVE_INFINITY).ifPresent(text -> named.put(text, Double.POSITIVE_INFINITY));
        options.find(NEGATIVE_INFINITY).ifPresent(text -> named.put(text, Double.NEGATIVE_INFINITY));
        return named;
    }

    private static String parseSeparator(String text) {
        String separator = DocumentOptions.parseSeparator(text);
        if (separator.chars().anyMatch(Words::isLineEnd)) {
            throw new IllegalArgumentException("text without a line break");
        }
        return separator;
    }

    private static Option<Integer> character(String name, String description) {
        return Option.of(name, description, text -> {
            if (text.length() > 1 || text.chars().anyMatch(character -> character > 0x7F)) {
                throw new IllegalArgumentException("one ASCII character, or empty");
            }
            return text.isEmpty() || text.charAt(0) == 0 ? NONE : text.codePointAt(0);
        });
    }
}
