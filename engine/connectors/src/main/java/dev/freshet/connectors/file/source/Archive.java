package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.type.Micros;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.Selection;
import dev.freshet.connectors.file.listing.TableFiles;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The folder to which files are moved once they are read.
 *
 * @param base the nearest folder that holds both the table's root and the archive
 * @param source the table's root, relative to the base
 * @param target the archive, relative to the base
 */
record Archive(String base, String source, String target) {

    /** Refuses an archive to which no file can be moved, or from which the table would read. */
    static Archive of(Options options) {
        String given = options.get(SourceOptions.SOURCE_ARCHIVE_DIR);
        FileStores.check(at(given, options));
        Folder source = Folder.of(TableFiles.rootOf(options));
        Folder target = Folder.of(given);
        if (!source.system().equalsIgnoreCase(target.system())) {
            throw invalid("must be on the same file system as the `path`.");
        }
        int shared = 0;
        while (shared < Math.min(source.names().size(), target.names().size())
                && source.names().get(shared).equals(target.names().get(shared))) {
            shared++;
        }
        List<String> toSource = source.names().subList(shared, source.names().size());
        List<String> toTarget = target.names().subList(shared, target.names().size());
        if (toTarget.isEmpty() || (toSource.isEmpty() && new Selection(options, ZoneOffset.UTC).reaches(toTarget))) {
            throw invalid("overlaps the `path`, so archived files could be read again. Name a folder beside it.");
        }
        return new Archive(
                source.system() + "/" + String.join("/", source.names().subList(0, shared)),
                String.join("/", toSource),
                String.join("/", toTarget));
    }

    /** The system is the scheme and host of a remote place, and empty for a local one. */
    private record Folder(String system, List<String> names) {
        static Folder of(String text) {
            Optional<Path> local = FileStores.localPath(at(text, Options.NONE));
            List<String> names = Stream.of(
                            local.map(Path::toString).orElse(text).split("/", -1))
                    .filter(name -> !name.isEmpty() && !name.equals("."))
                    .toList();
            return local.isPresent()
                    ? new Folder("", names)
                    : new Folder(names.get(0) + "//" + names.get(1), names.subList(2, names.size()));
        }
    }

    private static Options at(String path, Options options) {
        return options.with(Map.of(FileStores.PATH.name(), path));
    }

    private static FreshetException invalid(String reason) {
        return new FreshetException(ConnectorError.INVALID_PATH, "The `sourceArchiveDir` " + reason);
    }

    /** Opens the store at the base. */
    FileStore open(Options options) throws IOException {
        return FileStores.open(at(base, options));
    }

    /**
     * Moves a file, and replaces none: if {@code a.json} is taken, it becomes {@code a-MILLIS.json}, by its modification time.
     *
     * @param name its path below the archive
     */
    void move(FileStore store, InputFile file, String name) throws IOException {
        String wanted = target + "/" + name;
        int dot = wanted.indexOf('.', wanted.lastIndexOf('/'));
        int stem = dot < 0 ? wanted.length() : dot;
        String free = wanted;

        for (long suffix = file.modifiedMicros() / Micros.PER_MILLI;
                store.stat(free).isPresent();
                suffix++) {
            free = wanted.substring(0, stem) + "-" + suffix + wanted.substring(stem);
        }
        store.move(source.isEmpty() || file.path().isEmpty() ? source + file.path() : source + "/" + file.path(), free);
    }
}
