package dev.freshet.connectors.file.sink;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.TableSinkProvider;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.RecordFormats;
import dev.freshet.connectors.file.listing.Selection;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The sink formats that are a folder of files in one record format. */
public abstract class FileSinkProvider implements TableSinkProvider {
    private final String format;

    FileSinkProvider(String format) {
        this.format = format;
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public Optional<String> connectionType() {
        return Optional.of(FileStores.CONNECTION_TYPE);
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> own = new ArrayList<>(
                List.of(FileStores.PATH, FileLayout.MAX_RECORDS, FileLayout.ROLL_SIZE, FileLayout.ROLL_INTERVAL));
        if (!RecordFormats.named(format).isSelfDescribing()) {
            own.add(FileLayout.COMPRESSION);
        }
        own.addAll(FileStores.options());
        return RecordFormats.withOptions(own, Format::writeOptions, format);
    }

    @Override
    public void check(SinkDefinition definition, StructType schema, OutputMode mode) {
        Options options = definition.options();
        FileStores.check(options);
        if (options.get(FileLayout.MAX_RECORDS) > 0 && FileLayout.rolls(options)) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "`maxRecordsPerFile` divides files, and `rollSize` and `rollInterval` join them. Keep one kind.");
        }
        if (mode != OutputMode.APPEND) {
            throw new FreshetException(
                    ConnectorError.UNSUPPORTED_OUTPUT_MODE,
                    "A " + format + " sink only adds files, so it takes append mode and not "
                            + mode.name().toLowerCase(Locale.ROOT) + " mode. Use append mode, with a watermark if the "
                            + "query aggregates, or a jdbc, kafka, memory or console sink.");
        }
        Definitions.requireDistinctNames(schema.names(), "Give each column a name of its own with AS.");
        RecordFormats.named(format)
                .checkWrite(Partitioning.of(schema, definition.partitionBy()).recordSchema(), options);
    }

    @Override
    public Sink open(SinkContext context) {
        try {
            return open(context, FileStores.open(context.definition().options()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Option<?>> tableOptions() {
        return options().stream()
                .filter(option -> !option.equals(FileLayout.ROLL_SIZE) && !option.equals(FileLayout.ROLL_INTERVAL))
                .toList();
    }

    @Override
    public void checkInsertion(Insertion insertion) {
        TableDefinition table = insertion.table();
        if (!new Selection(table.options(), ZoneOffset.UTC).isWholeFolder()) {
            throw Definitions.notInsertable(
                    insertion,
                    "a glob, `pathGlobFilter`, `recursiveFileLookup`, `modifiedAfter` or `modifiedBefore`"
                            + " chooses its files. Write to a table over a plain folder.");
        }
        String wholeFiles = format.equals("json") ? "multiLine" : "wholetext";
        if (Boolean.parseBoolean(table.options().values().get(wholeFiles))) {
            throw Definitions.notInsertable(
                    insertion,
                    "rows are written a line each, and `" + wholeFiles
                            + "` reads whole files. Write to a table without it.");
        }
        check(new SinkDefinition(format, table.options(), insertion.partitionBy()), table.schema(), OutputMode.APPEND);
    }

    @Override
    public Sink openInsertion(Insertion insertion, ZoneId timeZone, RowLogs rowLogs) {
        try {
            return new InsertionSink(
                    insertion, timeZone, FileStores.open(insertion.table().options()), InsertionSink.LEASE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Sink open(SinkContext context, FileStore store) throws IOException {
        try {
            return new FileSink(context, RecordFormats.named(format), store);
        } catch (IOException | RuntimeException failure) {
            try (store) {
                throw failure;
            }
        }
    }

    /** The sink format {@code json}. */
    public static final class Json extends FileSinkProvider {
        public Json() {
            super("json");
        }
    }

    /** The sink format {@code csv}. */
    public static final class Csv extends FileSinkProvider {
        public Csv() {
            super("csv");
        }
    }

    /** The sink format {@code parquet}. */
    public static final class Parquet extends FileSinkProvider {
        public Parquet() {
            super("parquet");
        }
    }

    /** The sink format {@code orc}. */
    public static final class Orc extends FileSinkProvider {
        public Orc() {
            super("orc");
        }
    }

    /** The sink format {@code avro}. */
    public static final class Avro extends FileSinkProvider {
        public Avro() {
            super("avro");
        }
    }

    /** The sink format {@code text}. */
    public static final class Text extends FileSinkProvider {
        public Text() {
            super("text");
        }
    }
}
