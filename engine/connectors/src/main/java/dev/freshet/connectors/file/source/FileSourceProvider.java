package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.RecordFormats;
import dev.freshet.connectors.file.FileLocation;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table formats that are a folder of files in one record format. */
public abstract class FileSourceProvider implements SourceProvider {
    static final Option<Long> MAX_FILES_PER_TRIGGER =
            Option.number("maxFilesPerTrigger", "The most files in one batch.", 1, Integer.MAX_VALUE);
    static final Option<Boolean> LATEST_FIRST = Option.flag(
                    "latestFirst", "Whether the newest of the waiting files are read first.")
            .withDefault("false");
    static final Option<Glob> PATH_GLOB_FILTER =
            Option.of("pathGlobFilter", "Only files whose names match this glob are read.", Glob::parse);
    static final Option<Boolean> RECURSIVE_FILE_LOOKUP = Option.flag(
                    "recursiveFileLookup", "Whether all sub-folders are read, and none fills a column.")
            .withDefault("false");
    static final Option<Boolean> IGNORE_MISSING_FILES = Option.flag(
                    "ignoreMissingFiles", "Whether to skip a file that was removed or cut short before it was read.")
            .withDefault("false");

    private final String format;

    FileSourceProvider(String format) {
        this.format = format;
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public Optional<String> connectionType() {
        return Optional.of(FileLocation.CONNECTION_TYPE);
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> own = List.of(
                FileLocation.PATH,
                MAX_FILES_PER_TRIGGER,
                LATEST_FIRST,
                PATH_GLOB_FILTER,
                RECURSIVE_FILE_LOOKUP,
                IGNORE_MISSING_FILES);
        return RecordFormats.withOptions(own, Format::readOptions, format);
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        FileLocation.of(options);
        return schema(declared);
    }

    StructType schema(@Nullable StructType declared) {
        StructType schema = Definitions.requireSchema(declared, format + " table");
        RecordFormats.named(format).check(schema);
        return schema;
    }

    @Override
    public Source open(SourceContext context) {
        return new FileSource(context, RecordFormats.named(format));
    }

    @Override
    public Source openBounded(SourceContext context) {
        if (!Files.exists(FileLocation.of(context.table().options()))) {
            throw new FreshetException(
                    ConnectorError.PATH_NOT_FOUND,
                    "The `path` of the table `" + context.table().name()
                            + "` does not exist. Put its files there first, or correct the path.");
        }
        return open(context);
    }

    /** The table format {@code json}. */
    public static final class Json extends FileSourceProvider {
        public Json() {
            super("json");
        }
    }

    /** The table format {@code avro}. */
    public static final class Avro extends FileSourceProvider {
        public Avro() {
            super("avro");
        }
    }

    /** The table format {@code csv}. */
    public static final class Csv extends FileSourceProvider {
        public Csv() {
            super("csv");
        }
    }

    /** The table format {@code parquet}. */
    public static final class Parquet extends FileSourceProvider {
        public Parquet() {
            super("parquet");
        }
    }

    /** The table format {@code orc}. */
    public static final class Orc extends FileSourceProvider {
        public Orc() {
            super("orc");
        }
    }

    /** The table format {@code text}. Any columns beside the lines' own are filled from the names of folders. */
    public static final class Text extends FileSourceProvider {
        private static final Field VALUE = new Field("value", SimpleType.STRING);

        public Text() {
            super("text");
        }

        @Override
        StructType schema(@Nullable StructType declared) {
            if (declared == null) {
                return StructType.of(VALUE);
            }
            int value = declared.indexOf(VALUE.name());
            super.schema(value < 0 ? declared : StructType.of(declared.field(value)));
            return declared;
        }
    }
}
