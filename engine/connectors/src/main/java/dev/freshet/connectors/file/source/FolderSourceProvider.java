package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.Selection;
import dev.freshet.connectors.file.listing.TableFiles;
import dev.freshet.connectors.store.FileStores;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What all table formats that are a folder of files have in common, whatever the files hold. */
public abstract class FolderSourceProvider implements SourceProvider {
    FolderSourceProvider() {}

    /** Checks the columns, or supplies them. */
    abstract StructType schema(Options options, @Nullable StructType declared);

    /** The columns that some files themselves hold, as opposed to their folders. They come oldest first. */
    abstract StructType columnsOf(TableFiles files, List<InputFile> all, Options options, ZoneId timeZone);

    abstract FileContents contents(SourceContext context, TableFiles files);

    @Override
    public Optional<String> connectionType() {
        return Optional.of(FileStores.CONNECTION_TYPE);
    }

    @Override
    public List<Option<?>> options() {
        return SourceOptions.all();
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        SourceOptions.check(options);
        return schema(options, declared);
    }

    @Override
    public boolean infersSchema(Options options) {
        return options.get(SourceOptions.INFER_SCHEMA);
    }

    @Override
    public StructType inferSchema(Options options, ZoneId timeZone) {
        SourceOptions.check(options);
        try (TableFiles files = new TableFiles(options, timeZone)) {
            List<InputFile> all = files.watch(path -> false).look();
            StructType records = columnsOf(files, all, options, timeZone);
            Selection selection = files.selection();
            return selection.hasPartitions() ? PartitionColumns.addTo(records, all, selection.globDepth()) : records;
        }
    }

    @Override
    public Source open(SourceContext context) {
        return open(context, files -> {});
    }

    @Override
    public Source openBounded(SourceContext context) {
        return open(context, files -> {
            if (!files.rootExists()) {
                throw new FreshetException(
                        ConnectorError.PATH_NOT_FOUND,
                        "The `path` of the table `" + context.table().name()
                                + "` does not exist. Put its files there first, or correct the path.");
            }
        });
    }

    private Source open(SourceContext context, Consumer<TableFiles> check) {
        TableFiles files = new TableFiles(context.table().options(), context.timeZone());
        try {
            check.accept(files);
            return new FileSource(context, files, contents(context, files));
        } catch (RuntimeException e) {
            files.close();
            throw e;
        }
    }
}
