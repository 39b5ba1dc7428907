package dev.freshet.catalog.relation;

import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.storage.Storage;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.Jdbc;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes folders, within a catalog's own, for tables that name no path and for caches. Each is noted when it is made, and
 * deleted once no table or view names it.
 */
@Singleton
public class TableFolders {
    /** How long a folder outlives the table that was replaced, for the statements that still read it. */
    public static final Duration READING_TIME = Duration.ofHours(1);

    private static final Logger LOG = Logger.getLogger(TableFolders.class);

    private final Jdbc jdbc;
    private final Entries entries;
    private final Changes changes;
    private final Storage storage;

    TableFolders(Jdbc jdbc, Entries entries, Changes changes, Storage storage) {
        this.jdbc = jdbc;
        this.entries = entries;
        this.changes = changes;
        this.storage = storage;
    }

    /** Whether a table's {@code path} has the form of one that was made for it. */
    public static boolean isOwn(String table, @Nullable String path) {
        return path != null && path.matches(Pattern.quote(prefixFor(table)) + "[0-9a-f-]{36}");
    }

    private static String prefixFor(String name) {
        return "tables/" + Names.key(Names.OBJECT.check(name)) + "-";
    }

    /** A new folder's path within the catalog's. It is kept for a day, in which a table can come to name it. */
    private String create(UUID catalogId, String name) {
        String folder = prefixFor(name) + UUID.randomUUID();
        jdbc.update("INSERT INTO table_folders VALUES (?, ?, now() + interval '1 day')", catalogId, folder);
        try {
            Files.createDirectories(storage.files(catalogId).resolve(folder));
        } catch (IOException e) {
            throw FreshetException.from(e);
        }
        return folder;
    }

    /** Runs what is to make a table or a view name a new folder, and deletes the folder if it does not. */
    public void fill(UUID catalogId, String name, Consumer<String> filler) {
        String folder = create(catalogId, name);
        try {
            filler.accept(folder);
        } finally {
            jdbc.update(
                    "UPDATE table_folders SET keep_until = now() WHERE catalog_id = ? AND folder = ?",
                    catalogId,
                    folder);
            sweep(catalogId, READING_TIME);
        }
    }

    /** Deletes the folders whose time is up, and gives this much to those that have just fallen out of use. */
    public void sweep(UUID catalogId, Duration grace) {
        for (String folder : changes.inCatalog(catalogId, false, () -> due(catalogId, grace))) {
            try {
                storage.discard(catalogId, folder);
                jdbc.update("DELETE FROM table_folders WHERE catalog_id = ? AND folder = ?", catalogId, folder);
            } catch (IOException e) {
                LOG.warnf("Cannot delete a folder that is no longer in use, and will try again later: %s", e);
            }
        }
    }

    private List<String> due(UUID catalogId, Duration grace) {
        List<String> folders =
                jdbc.list("SELECT folder FROM table_folders WHERE catalog_id = ?", row -> row.getString(1), catalogId);
        if (folders.isEmpty()) {
            return List.of();
        }
        List<String> paths = entries.all(RelationEntity.class, catalogId).stream()
                .flatMap(RelationEntity::paths)
                .toList();
        String[] used = folders.stream()
                .filter(folder -> paths.stream().anyMatch(path -> path.contains(folder)))
                .toArray(String[]::new);
        jdbc.update("""
                UPDATE table_folders
                SET keep_until = CASE WHEN folder <> ALL (?) THEN coalesce(keep_until, now() + make_interval(secs => ?)) END
                WHERE catalog_id = ?""", used, grace.toSeconds(), catalogId);
        return jdbc.list(
                "SELECT folder FROM table_folders WHERE catalog_id = ? AND keep_until <= now()",
                row -> row.getString(1),
                catalogId);
    }
}
