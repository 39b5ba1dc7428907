package dev.freshet.catalog.storage;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.UUID;

/** The layout under the storage root. Folders are named by id, so that a reused name inherits nothing. */
@Singleton
public class Storage {
    private final Path root;

    Storage(StorageSettings settings) {
        this.root = settings.root().toAbsolutePath().normalize();
    }

    public Path root() {
        return root;
    }

    /** The catalog's own folder, which may not exist yet. */
    public Path files(UUID catalogId) {
        return catalog(catalogId).resolve("files");
    }

    /** Holds uploads until they are whole: on the same file system as the files, but where no table looks. */
    Path uploads(UUID catalogId) {
        return catalog(catalogId).resolve("uploads");
    }

    public Path checkpoints() {
        return root.resolve("checkpoints");
    }

    public Path checkpoint(UUID queryId) {
        return checkpoints().resolve(queryId.toString());
    }

    /** Deletes the folder of the catalog or the query that had this id, if there is one. */
    public void discard(UUID id) throws IOException {
        deleteTree(catalog(id));
        deleteTree(checkpoint(id));
    }

    /** Deletes a folder that the platform made within a catalog's own. */
    public void discard(UUID catalogId, String folder) throws IOException {
        deleteTree(files(catalogId).resolve(folder));
    }

    private Path catalog(UUID catalogId) {
        return root.resolve("catalogs").resolve(catalogId.toString());
    }

    /** Deletes a file or a folder, if it is there, without following links. */
    static void deleteTree(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                for (Path child : children) {
                    deleteTree(child);
                }
            } catch (NoSuchFileException deletedByAnother) {
                return;
            }
        }
        Files.deleteIfExists(path);
    }
}
