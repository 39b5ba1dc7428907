package dev.freshet.connectors.file.source;

import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Works out the columns of a table's records from some of its files. */
final class FileSample {
    private static final int TEXT_FILES = 20;
    private static final int MERGED_FILES = 1000;

    /** So many files in a row may be unreadable before the search for a readable one is given up. */
    private static final int MAX_FAILURES = 20;

    private final TableFiles files;
    private final Format format;
    private final Options options;
    private final ZoneId timeZone;

    FileSample(TableFiles files, Format format, Options options, ZoneId timeZone) {
        this.files = files;
        this.format = format;
        this.options = options;
        this.timeZone = timeZone;
    }

    /**
     * A damaged file is passed over, since it will be rejected when it is read. If no file can be read, the first one's
     * error is thrown.
     *
     * @param all the table's files, oldest first
     */
    StructType columns(List<InputFile> all) {
        boolean merges = options.get(SourceOptions.MERGE_SCHEMA);
        boolean oneIsEnough = format.isSelfDescribing() && !merges;
        List<StructType> schemas = new ArrayList<>();
        List<FreshetException> failures = new ArrayList<>();
        for (InputFile file : spread(all, oneIsEnough ? all.size() : merges ? MERGED_FILES : TEXT_FILES)) {
            try {
                columnsOf(file).filter(schema -> schema.size() > 0).ifPresent(schemas::add);
            } catch (FreshetException e) {
                if (e.errorCode().fault() != Fault.USER) {
                    throw e;
                }
                failures.add(e);
            }
            if (schemas.isEmpty() ? failures.size() >= MAX_FAILURES : oneIsEnough) {
                break;
            }
        }
        if (schemas.isEmpty()) {
            throw failures.isEmpty() ? nothingToSample() : failures.get(0);
        }
        return format.mergeSchemas(schemas);
    }

    /** At most {@code most} files, evenly from the oldest to the newest, in the order of their paths. */
    private static List<InputFile> spread(List<InputFile> all, int most) {
        Stream<InputFile> chosen = all.size() <= most
                ? all.stream()
                : LongStream.range(0, most).mapToObj(i -> all.get((int) (i * (all.size() - 1) / (most - 1))));
        return chosen.sorted(Comparator.comparing(InputFile::path)).toList();
    }

    private Optional<StructType> columnsOf(InputFile file) {
        String name = files.nameOf(file.path());
        Compression compression = Compression.of(name, format);
        try (SeekableByteChannel channel = files.open(file).orElse(null)) {
            if (channel == null || compression == Compression.UNSUPPORTED) {
                return Optional.empty();
            }
            if (compression == Compression.NONE) {
                return Optional.of(format.inferSchema(channel, name, options, timeZone));
            }
            try (InputStream unpacked = Compression.gunzip(channel)) {
                return Optional.of(format.inferSchema(unpacked, name, options, timeZone));
            }
        } catch (IOException e) {
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    "The file `" + name + "` cannot be read as " + format.name() + " (" + e.getMessage()
                            + "). Replace it, or give the table a `schema`.",
                    e);
        }
    }

    private FreshetException nothingToSample() {
        return new FreshetException(
                ConnectorError.UNABLE_TO_INFER_SCHEMA,
                "The `path` holds no " + format.name() + " file with any column to infer a schema from. "
                        + "Put a file there first, or give the table a `schema`.");
    }
}
