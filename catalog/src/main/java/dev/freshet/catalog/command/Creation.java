package dev.freshet.catalog.command;

import dev.freshet.api.definition.DropDuplicatesDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.DropDuplicatesSpec;
import dev.freshet.catalog.relation.WatermarkSpec;
import dev.freshet.catalog.request.Precondition;
import dev.freshet.catalog.request.Write;
import dev.freshet.sql.command.Clauses;
import dev.freshet.sql.command.Command;
import dev.freshet.sql.command.ObjectName;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the CREATE statements share. */
final class Creation {
    private Creation() {}

    /** Runs {@code save}, and treats a name that it finds taken as the statement asks. */
    static void save(ObjectName name, Command.IfExists ifExists, CommandError taken, Consumer<Write> save) {
        try {
            save.accept(
                    ifExists == Command.IfExists.REPLACE
                            ? new Write(name.name(), Precondition.NONE, false)
                            : Write.CREATE);
        } catch (FreshetException e) {
            if (e.errorCode() != CatalogError.ALREADY_EXISTS) {
                throw e;
            }
            if (ifExists != Command.IfExists.IGNORE) {
                throw taken.exception(e.getMessage()
                                + (ifExists == Command.IfExists.FAIL ? " Or add OR REPLACE or IF NOT EXISTS." : ""))
                        .at(name.position());
            }
        }
    }

    static @Nullable WatermarkSpec watermark(Clauses clauses) {
        Clauses.Watermark watermark = clauses.watermark();
        return watermark == null ? null : new WatermarkSpec(watermark.column(), watermark.delay());
    }

    static @Nullable DropDuplicatesSpec dropDuplicates(Clauses clauses) {
        DropDuplicatesDefinition duplicates = clauses.dropDuplicates();
        return duplicates == null ? null : new DropDuplicatesSpec(duplicates.columns(), duplicates.withinWatermark());
    }
}
