package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.SourceContext;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.Selection;
import dev.freshet.connectors.file.listing.TableFiles;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads ranges of one table's files, and adds the columns that their folders fill. Threads may share it. */
final class InputFileReader {
    private static final Logger LOG = LoggerFactory.getLogger(InputFileReader.class);

    private final SourceContext context;
    private final TableFiles files;
    private final FileContents contents;

    InputFileReader(SourceContext context, TableFiles files, FileContents contents) {
        this.context = context;
        this.files = files;
        this.contents = contents;
    }

    boolean canCut(InputFile file) {
        return contents.canCut(file);
    }

    /** False if the folders above a file show that the query wants none of its rows. */
    boolean mayMatch(InputFile file) {
        if (context.filter() == RowFilter.ALL || !files.selection().hasPartitions()) {
            return true;
        }
        try {
            Map<String, Optional<Object>> values = PartitionValues.of(
                            file.path(),
                            context.table().schema(),
                            files.selection().zone())
                    .byColumn();
            return context.filter()
                    .mayMatch(column -> Optional.ofNullable(values.get(column))
                            .map(value -> RowFilter.Bounds.of(value.orElse(null))));
        } catch (IllegalArgumentException e) {
            // Reading the file reports its folder.
            return true;
        }
    }

    void read(FileRange range, RowOutput output) throws IOException {
        String name = files.nameOf(range.file().path());
        Selection selection = files.selection();
        PartitionValues partition;
        try {
            partition = selection.hasPartitions()
                    ? PartitionValues.of(range.file().path(), context.table().schema(), selection.zone())
                    : PartitionValues.NONE;
        } catch (IllegalArgumentException e) {
            if (range.from() == 0) {
                output.reject(new BadRecord("", name, Objects.requireNonNull(e.getMessage())));
            }
            return;
        }
        if (contents.read(range, partition, partition.fill(context.readSchema(), output))) {
            return;
        }
        if (!context.table().options().get(SourceOptions.IGNORE_MISSING_FILES)) {
            throw new FreshetException(
                    ConnectorError.FILE_NOT_EXIST,
                    "The file `" + name + "` of the table `" + context.table().name()
                            + "` was removed or cut short before it was read. "
                            + "Put it back, or set `ignoreMissingFiles` to go on without it.");
        }
        LOG.warn(
                "Skipped {}, which was removed or cut short",
                files.uriOf(range.file().path()));
    }
}
