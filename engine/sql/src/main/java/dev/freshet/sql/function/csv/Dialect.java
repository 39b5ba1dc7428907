package dev.freshet.sql.function.csv;

import com.univocity.parsers.csv.CsvFormat;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.sql.function.Malformed;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.List;
import java.util.stream.Stream;

/** The options of the CSV functions, and the parser and the writer that they describe. */
final class Dialect {
    /** A whole text is one record, so its end of line is a code that no character has. */
    private static final char NO_LINE_END = '\uFFFF';

    private static final int MAX_CELLS = 20_480;

    private static final Option<String> SEP =
            Option.of("sep", "The text between cells.", Dialect::separator).withDefault(",");
    private static final Option<String> DELIMITER =
            Option.of("delimiter", "Another name for `sep`.", Dialect::separator);
    private static final Option<Character> QUOTE =
            character("quote", "The character around a cell; empty for none.").withDefault("\"");
    private static final Option<Character> ESCAPE =
            character("escape", "The character before a quote within quotes.").withDefault("\\");
    private static final Option<Character> ESCAPE_ESCAPE =
            character("charToEscapeQuoteEscaping", "The character before an escape character. By default, itself.");
    private static final Option<Character> COMMENT =
            character("comment", "A text that starts with this character has no cells.");
    private static final Option<Boolean> TRIM_LEADING = Option.flag(
            "ignoreLeadingWhiteSpace", "Whether spaces before a value are dropped. By default only `to_csv` does so.");
    private static final Option<Boolean> TRIM_TRAILING =
            Option.flag("ignoreTrailingWhiteSpace", "The same for spaces after a value.");
    private static final Option<String> EMPTY_VALUE =
            Option.text("emptyValue", "What `\"\"` is read as, and what an empty string is written as.");
    private static final Option<Boolean> QUOTE_ALL =
            Option.flag("quoteAll", "Whether `to_csv` quotes every cell.").withDefault("false");
    private static final Option<Boolean> ESCAPE_QUOTES = Option.flag(
                    "escapeQuotes", "Whether `to_csv` quotes a cell because it holds a quote.")
            .withDefault("true");
    private static final Option<UnescapedQuoteHandling> STRAY_QUOTES = Option.choice(
                    "unescapedQuoteHandling",
                    "Where a cell ends that has a stray quote within its quotes.",
                    UnescapedQuoteHandling.class)
            .withDefault("STOP_AT_DELIMITER");
    private static final Option<Long> MAX_COLUMNS = Option.number(
                    "maxColumns", "A text with more cells is malformed.", 1, 1 << 20)
            .withDefault(Integer.toString(MAX_CELLS));
    private static final Option<Long> MAX_CHARACTERS = Option.number(
                    "maxCharsPerColumn",
                    "A text with a longer cell is malformed; -1 for no limit.",
                    -1,
                    ResultLimits.MAX_LENGTH)
            .withDefault("-1");

    static final Option<String> NULL_VALUE = Option.text("nullValue", "The text of a NULL. By default, none.");
    static final Option<String> NAN =
            Option.text("nanValue", "The text of NaN.").withDefault("NaN");
    static final Option<String> POSITIVE_INFINITY =
            Option.text("positiveInf", "The text of infinity.").withDefault("Inf");
    static final Option<String> NEGATIVE_INFINITY =
            Option.text("negativeInf", "The text of minus infinity.").withDefault("-Inf");
    static final Option<Boolean> PREFER_DATE = Option.flag(
                    "preferDate", "Whether `schema_of_csv` takes a day for a date, and not for a timestamp.")
            .withDefault("true");

    private static final List<Option<?>> OWN = List.of(
            SEP,
            DELIMITER,
            QUOTE,
            ESCAPE,
            ESCAPE_ESCAPE,
            COMMENT,
            TRIM_LEADING,
            TRIM_TRAILING,
            NULL_VALUE,
            EMPTY_VALUE,
            QUOTE_ALL,
            ESCAPE_QUOTES,
            STRAY_QUOTES,
            MAX_COLUMNS,
            MAX_CHARACTERS,
            NAN,
            POSITIVE_INFINITY,
            NEGATIVE_INFINITY,
            PREFER_DATE);

    /** People pass the options of their files, some of which mean nothing for a single record. */
    private static final List<Option<?>> OF_FILES = Stream.of(
                    "header", "inferSchema", "enforceSchema", "multiLine", "encoding")
            .<Option<?>>map(name -> Option.text(name, "Accepted, and has no effect."))
            .toList();

    static final List<Option<?>> READ = all(TimeOptions.READ_OPTIONS);
    static final List<Option<?>> WRITE = all(TimeOptions.WRITE_OPTIONS);

    private Dialect() {}

    private static List<Option<?>> all(List<Option<?>> ofTimes) {
        return Stream.of(OWN, Malformed.OPTIONS, ofTimes, OF_FILES)
                .flatMap(List::stream)
                .toList();
    }

    static CsvParser parser(Options options) {
        CsvParserSettings settings = new CsvParserSettings();
        describe(settings.getFormat(), options);
        settings.getFormat().setLineSeparator(new char[] {NO_LINE_END});
        settings.getFormat().setNormalizedNewline(NO_LINE_END);
        settings.setCommentProcessingEnabled(options.find(COMMENT).isPresent());
        settings.setIgnoreLeadingWhitespaces(options.find(TRIM_LEADING).orElse(false));
        settings.setIgnoreTrailingWhitespaces(options.find(TRIM_TRAILING).orElse(false));
        settings.setNullValue(options.find(NULL_VALUE).orElse(""));
        settings.setEmptyValue(options.find(EMPTY_VALUE).orElse(""));
        settings.setUnescapedQuoteHandling(options.get(STRAY_QUOTES));
        settings.setMaxColumns(options.get(MAX_COLUMNS).intValue());
        settings.setMaxCharsPerColumn(options.get(MAX_CHARACTERS).intValue());
        settings.setReadInputOnSeparateThread(false);
        settings.setInputBufferSize(1 << 12);
        return new CsvParser(settings);
    }

    static CsvWriter writer(Options options, int cells) {
        CsvWriterSettings settings = new CsvWriterSettings();
        describe(settings.getFormat(), options);
        settings.setIgnoreLeadingWhitespaces(options.find(TRIM_LEADING).orElse(true));
        settings.setIgnoreTrailingWhitespaces(options.find(TRIM_TRAILING).orElse(true));
        settings.setNullValue(options.find(NULL_VALUE).orElse(""));
        settings.setEmptyValue(options.find(EMPTY_VALUE).orElse("\"\""));
        settings.setQuoteAllFields(options.get(QUOTE_ALL));
        settings.setQuoteEscapingEnabled(options.get(ESCAPE_QUOTES));
        settings.setMaxColumns(Math.max(1, cells));
        return new CsvWriter(settings);
    }

    private static void describe(CsvFormat format, Options options) {
        format.setDelimiter(options.find(SEP).or(() -> options.find(DELIMITER)).orElse(","));
        format.setQuote(options.get(QUOTE));
        format.setQuoteEscape(options.get(ESCAPE));
        options.find(ESCAPE_ESCAPE).ifPresent(format::setCharToEscapeQuoteEscaping);
        options.find(COMMENT).ifPresent(format::setComment);
    }

    private static String separator(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("at least one character");
        }
        return text.contains("\\u0000")
                ? text.replace("\\u0000", "\0")
                : text.equals("\\") ? text : text.translateEscapes();
    }

    private static Option<Character> character(String name, String description) {
        return Option.of(name, description, text -> {
            if (text.length() > 1) {
                throw new IllegalArgumentException("one character, or empty");
            }
            return text.isEmpty() ? '\0' : text.charAt(0);
        });
    }
}
