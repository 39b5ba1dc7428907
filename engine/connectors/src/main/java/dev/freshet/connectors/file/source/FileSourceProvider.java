package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.RecordFormats;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table formats that are a folder of files in one record format. */
public abstract class FileSourceProvider extends FolderSourceProvider {
    private final String format;

    FileSourceProvider(String format) {
        this.format = format;
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public List<Option<?>> options() {
        return RecordFormats.withOptions(super.options(), Format::readOptions, format);
    }

    @Override
    public boolean infersSchema(Options options) {
        return super.infersSchema(options) || RecordFormats.named(format).isSelfDescribing();
    }

    @Override
    StructType schema(Options options, @Nullable StructType declared) {
        if (declared == null || declared.size() == 0) {
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    "A " + format + " table needs a `schema`, such as \"id BIGINT, name STRING\", "
                            + "or the option `inferSchema`.");
        }
        RecordFormats.named(format).checkTable(declared, options);
        return declared;
    }

    @Override
    StructType columnsOf(TableFiles files, List<InputFile> all, Options options, ZoneId timeZone) {
        return new FileSample(files, RecordFormats.named(format), options, timeZone).columns(all);
    }

    @Override
    FileContents contents(SourceContext context, TableFiles files) {
        return new RecordContents(context, files, RecordFormats.named(format));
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
        StructType columnsOf(TableFiles files, List<InputFile> all, Options options, ZoneId timeZone) {
            return StructType.of(VALUE);
        }

        @Override
        StructType schema(Options options, @Nullable StructType declared) {
            if (declared == null) {
                return StructType.of(VALUE);
            }
            int value = declared.indexOf(VALUE.name());
            super.schema(options, value < 0 ? declared : StructType.of(declared.field(value)));
            return declared;
        }
    }
}
