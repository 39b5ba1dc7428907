package dev.freshet.api.text;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of a record format that say how dates and timestamps are spelled. An absent pattern means ISO 8601. */
public record TimeOptions(
        Zone zone,
        @Nullable DateTimePattern date,
        @Nullable DateTimePattern timestamp,
        @Nullable DateTimePattern timestampNtz) {
    public static final Option<ZoneId> TIME_ZONE = Option.of(
            "timeZone",
            "The zone of timestamps that name none. By default, the query's.",
            text -> Zone.parse(text.strip())
                    .orElseThrow(
                            () -> new IllegalArgumentException("a time zone such as 'Europe/Berlin' or '+02:00'")));
    private static final Option<Locale> LOCALE = Option.of(
            "locale", "The language of month names and the spelling of numbers, such as de-DE.", TimeOptions::locale);
    private static final List<Option<DateTimePattern>> READ_PATTERNS = patterns(DateTimePattern::forParsing);
    private static final List<Option<DateTimePattern>> WRITE_PATTERNS = patterns(DateTimePattern::forFormatting);

    public static final List<Option<?>> READ_OPTIONS = declared(READ_PATTERNS);
    public static final List<Option<?>> WRITE_OPTIONS = declared(WRITE_PATTERNS);

    public static TimeOptions forReading(Options options, ZoneId sessionZone) {
        return of(options, sessionZone, READ_PATTERNS);
    }

    public static TimeOptions forWriting(Options options, ZoneId sessionZone) {
        return of(options, sessionZone, WRITE_PATTERNS);
    }

    /** The {@code locale} option, if it was given. */
    public static Optional<Locale> locale(Options options) {
        return options.find(LOCALE);
    }

    private static Locale locale(String text) {
        Locale locale = Locale.forLanguageTag(text.strip().replace('_', '-'));
        if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())) {
            throw new IllegalArgumentException("a language tag such as 'en-US' or 'de-DE'");
        }
        return locale;
    }

    /** Writes a date, timestamp or timestamp_ntz as Spark's sinks do: by its pattern, or in ISO with milliseconds. */
    public void write(SimpleType type, long value, TextBuffer out) {
        if (type == SimpleType.DATE && date != null) {
            out.append(date.formatDate(value));
        } else if (type == SimpleType.TIMESTAMP && timestamp != null) {
            out.append(timestamp.formatTimestamp(value, zone));
        } else if (type == SimpleType.TIMESTAMP_NTZ && timestampNtz != null) {
            out.append(timestampNtz.formatTimestampNtz(value));
        } else {
            writeIso(type, value, false, out);
        }
    }

    boolean hasPatterns() {
        return date != null || timestamp != null || timestampNtz != null;
    }

    void writeIso(SimpleType type, long value, boolean keepMicros, TextBuffer out) {
        if (type == SimpleType.DATE) {
            IsoText.writeDate(value, out);
            return;
        }
        int offset = type == SimpleType.TIMESTAMP ? zone.offsetSeconds(value) : 0;
        long fraction = Math.floorMod(value, Micros.PER_SECOND);
        IsoText.writeDateTime(value, offset, 'T', out);
        if (keepMicros && fraction % Micros.PER_MILLI != 0) {
            out.append('.').appendPadded(fraction, 6);
        } else {
            out.append('.').appendPadded(fraction / Micros.PER_MILLI, 3);
        }
        if (type == SimpleType.TIMESTAMP) {
            IsoText.writeOffset(offset, out);
        }
    }

    private static TimeOptions of(Options options, ZoneId sessionZone, List<Option<DateTimePattern>> declared) {
        Locale locale = locale(options).orElse(Locale.US);
        List<Optional<DateTimePattern>> patterns = declared.stream()
                .map(option -> options.find(option).map(pattern -> pattern.withLocale(locale)))
                .toList();
        return new TimeOptions(
                Zone.of(options.find(TIME_ZONE).orElse(sessionZone)),
                patterns.get(0).orElse(null),
                patterns.get(1).orElse(null),
                patterns.get(2).orElse(null));
    }

    private static List<Option<DateTimePattern>> patterns(Function<String, DateTimePattern> compiler) {
        return List.of(
                Option.of("dateFormat", "The pattern of dates, such as dd/MM/yyyy.", compiler),
                Option.of("timestampFormat", "The pattern of timestamps, such as dd/MM/yyyy HH:mm:ss.", compiler),
                Option.of("timestampNTZFormat", "The pattern of timestamps without a time zone.", compiler));
    }

    private static List<Option<?>> declared(List<Option<DateTimePattern>> patterns) {
        return Stream.<Option<?>>concat(patterns.stream(), Stream.of(TIME_ZONE, LOCALE))
                .toList();
    }
}
