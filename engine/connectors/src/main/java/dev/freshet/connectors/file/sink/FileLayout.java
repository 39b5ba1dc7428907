package dev.freshet.connectors.file.sink;

import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.option.Sizes;
import dev.freshet.api.type.StructType;
import java.time.Duration;
import java.time.ZoneId;

/** How a sink's rows become files: the format, its compression, and when a file is full. */
record FileLayout(Format format, Options options, StructType schema, ZoneId timeZone) {
    static final String GZIP_EXTENSION = ".gz";

    static final Option<Compression> COMPRESSION = Option.choice(
                    "compression", "How files are compressed.", Compression.class)
            .withDefault("none");

    static final Option<Long> MAX_RECORDS = Option.number(
                    "maxRecordsPerFile", "The most rows in one file, or 0 for no limit.", 0, Long.MAX_VALUE)
            .withDefault("0");

    static final Option<Long> ROLL_SIZE = Option.of(
                    "rollSize", "Gathers the rows of many batches into a file of about this size.", Sizes::parse)
            .withDefault("128m");

    static final Option<Duration> ROLL_INTERVAL = Option.duration(
                    "rollInterval", "Gathers the rows of many batches into a file, for at most this long.")
            .withDefault("10 minutes");

    /** For the formats that do not compress their own contents. */
    enum Compression {
        NONE,
        UNCOMPRESSED,
        GZIP
    }

    boolean rolls() {
        return rolls(options);
    }

    static boolean rolls(Options options) {
        return options.find(ROLL_SIZE).isPresent()
                || options.find(ROLL_INTERVAL).isPresent();
    }

    boolean isGzipped() {
        return !format.isSelfDescribing() && options.get(COMPRESSION) == Compression.GZIP;
    }

    String extension() {
        return (format.name().equals("text") ? ".txt" : format.fileExtension(options))
                + (isGzipped() ? GZIP_EXTENSION : "");
    }

    long maxRows() {
        return options.get(MAX_RECORDS) == 0 ? Long.MAX_VALUE : options.get(MAX_RECORDS);
    }

    long maxBytes() {
        return rolls() ? options.get(ROLL_SIZE) : Long.MAX_VALUE;
    }

    Encoder encoder() {
        return format.encoder(schema, options, timeZone);
    }
}
