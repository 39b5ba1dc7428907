package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.option.Sizes;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.Selection;
import dev.freshet.connectors.file.listing.TableFiles;
import dev.freshet.connectors.store.FileStores;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The options of every table of files, whatever their format. */
final class SourceOptions {
    /** What happens to a file once its rows are committed. */
    enum Cleaning {
        OFF,
        DELETE,
        ARCHIVE
    }

    static final Option<Long> MAX_FILES_PER_TRIGGER =
            Option.number("maxFilesPerTrigger", "The most files in one batch.", 1, Integer.MAX_VALUE);
    static final Option<Long> MAX_BYTES_PER_TRIGGER = Option.of(
            "maxBytesPerTrigger", "The most bytes in one batch, which takes at least one file.", Sizes::parse);
    static final Option<Boolean> LATEST_FIRST = Option.flag(
                    "latestFirst", "Whether the newest of the waiting files are read first.")
            .withDefault("false");
    static final Option<Boolean> FILE_NAME_ONLY = Option.flag(
                    "fileNameOnly", "Whether a file is known by its name alone, in whatever folder it is.")
            .withDefault("false");
    static final Option<Duration> MAX_FILE_AGE = Option.duration(
                    "maxFileAge", "A new file that is this much older than the newest so far is skipped and reported.")
            .withDefault("7d");
    static final Option<Cleaning> CLEAN_SOURCE = Option.choice(
                    "cleanSource", "What happens to a file once its rows are committed.", Cleaning.class)
            .withDefault("off");
    static final Option<String> SOURCE_ARCHIVE_DIR = Option.text(
                    "sourceArchiveDir", "The folder to which `cleanSource` archives files, on the same file system.")
            .withKind(Option.Kind.PATH);
    static final Option<Boolean> IGNORE_MISSING_FILES = Option.flag(
                    "ignoreMissingFiles", "Whether to skip a file that was removed or cut short before it was read.")
            .withDefault("false");
    static final Option<Boolean> INFER_SCHEMA = Option.flag(
                    "inferSchema", "Whether a table without a schema gets one from a sample of its files.")
            .withDefault("false");
    static final Option<Boolean> MERGE_SCHEMA = Option.flag(
                    "mergeSchema", "Whether an inferred schema has the columns of all files, not only of a few.")
            .withDefault("false");

    private SourceOptions() {}

    static List<Option<?>> all() {
        List<Option<?>> own = List.of(
                FileStores.PATH,
                MAX_FILES_PER_TRIGGER,
                MAX_BYTES_PER_TRIGGER,
                LATEST_FIRST,
                FILE_NAME_ONLY,
                MAX_FILE_AGE,
                CLEAN_SOURCE,
                SOURCE_ARCHIVE_DIR,
                IGNORE_MISSING_FILES,
                INFER_SCHEMA,
                MERGE_SCHEMA,
                BadRecordPolicy.ON_BAD_RECORD);
        return Stream.of(own, Selection.OPTIONS, FileStores.options())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Refuses options that do not go together. */
    static void check(Options options) {
        TableFiles.check(options);
        if (options.find(MAX_FILES_PER_TRIGGER).isPresent()
                && options.find(MAX_BYTES_PER_TRIGGER).isPresent()) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "A batch is limited by `maxFilesPerTrigger` or by `maxBytesPerTrigger`. Keep one of them.");
        }
        if (options.get(CLEAN_SOURCE) == Cleaning.ARCHIVE) {
            Archive.of(options);
        }
    }

    /** Whether a file that arrives can be read before others that wait. */
    static boolean newFilesOvertake(Options options) {
        return options.get(LATEST_FIRST)
                && (options.find(MAX_FILES_PER_TRIGGER).isPresent()
                        || options.find(MAX_BYTES_PER_TRIGGER).isPresent());
    }
}
