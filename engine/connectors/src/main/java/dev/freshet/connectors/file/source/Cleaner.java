package dev.freshet.connectors.file.source;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.store.FileStore;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes or archives files whose rows are committed. It never removes bytes that did not become rows. */
final class Cleaner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Cleaner.class);

    private final Options options;
    private final SourceOptions.Cleaning mode;
    private final TableFiles files;
    private final InputFileReader reader;
    private final SeenFiles seen;
    private final Notices notices;

    /** For each file to be deleted that this run has read, whether any of it was rejected. Splits write to it. */
    private final Map<String, Boolean> hadRejects = new ConcurrentHashMap<>();

    /** Holds both the table's root and the archive. It is opened when it is first needed. */
    private @Nullable FileStore archiveStore;

    Cleaner(Options options, TableFiles files, InputFileReader reader, SeenFiles seen, Notices notices) {
        this.options = options;
        this.mode = options.get(SourceOptions.CLEAN_SOURCE);
        this.files = files;
        this.reader = reader;
        this.seen = seen;
        this.notices = notices;
    }

    boolean isOn() {
        return mode != SourceOptions.Cleaning.OFF;
    }

    /** The output through which to read a file, so that its rejects are noticed. Any thread may call it. */
    RowOutput observe(InputFile file, RowOutput output) {
        return mode == SourceOptions.Cleaning.DELETE ? observed(file, output::accept, output::reject) : output;
    }

    private RowOutput observed(InputFile file, Consumer<Chunk> chunks, Consumer<BadRecord> rejects) {
        hadRejects.putIfAbsent(file.path(), false);
        return new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                chunks.accept(chunk);
            }

            @Override
            public void reject(BadRecord record) {
                hadRejects.put(file.path(), true);
                rejects.accept(record);
            }
        };
    }

    /** Cleans up after files whose commit has become durable. */
    void clean(List<SeenFile> committed) {
        for (SeenFile known : committed) {
            if (known.state() == SeenFile.State.TO_CLEAN) {
                // A file that is known by its name alone stays known, since that is what tells a second delivery.
                if (isOn() && remove(known.file()) && !options.get(SourceOptions.FILE_NAME_ONLY)) {
                    seen.forget(known);
                } else {
                    seen.put(known.with(SeenFile.State.TAKEN));
                }
            }
            hadRejects.remove(known.path());
        }
    }

    /** Says whether the file is gone. An outage is thrown, so that the next run tries again. */
    private boolean remove(InputFile file) {
        try {
            InputFile current = files.stat(file.path()).orElse(null);
            if (current == null || !current.isSameAs(file)) {
                return current == null;
            }
            if (mode == SourceOptions.Cleaning.DELETE) {
                return deleteIfAllWasRead(file);
            }
            archive(file);
            return true;
        } catch (IOException | FreshetException e) {
            if (e instanceof FreshetException known && known.errorCode().fault() != Fault.USER) {
                throw known;
            }
            LOG.warn("Could not clean up {}", files.uriOf(file.path()), e);
            notices.add(Notice.Kind.NOT_CLEANED, files.nameOf(file.path()));
            return false;
        }
    }

    private void archive(InputFile file) throws IOException {
        Archive archive = Archive.of(options);
        if (archiveStore == null) {
            archiveStore = archive.open(options);
        }
        archive.move(archiveStore, file, files.nameOf(file.path()));
    }

    private boolean deleteIfAllWasRead(InputFile file) throws IOException {
        if (!hadRejects.containsKey(file.path())) {
            // The run that read it died before it could clean up.
            reader.read(new FileRange(file, 0, file.size()), observed(file, chunk -> {}, record -> {}));
        }
        if (hadRejects.getOrDefault(file.path(), true)) {
            return false;
        }
        files.store().delete(file.path());
        return true;
    }

    @Override
    public void close() {
        try {
            if (archiveStore != null) {
                archiveStore.close();
            }
        } catch (IOException e) {
            LOG.warn("Could not close the connection to the archive", e);
        }
    }
}
