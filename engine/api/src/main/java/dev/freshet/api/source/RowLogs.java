package dev.freshet.api.source;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.util.UUID;

/** The host's store of pushed rows, which tables of format {@code http} read and sinks of that format append to. */
public interface RowLogs {
    /** For a host that keeps no rows. */
    RowLogs NONE = (table, signal) -> {
        throw new FreshetException(
                StandardError.UNSUPPORTED_FEATURE,
                "The rows pushed to `" + table.name() + "` cannot be read from here.");
    };

    /**
     * Opens the log of one table.
     *
     * @param signal to be run, from any thread, whenever an entry may have been appended
     */
    RowLog open(TableDefinition table, Runnable signal);

    /**
     * Opens the log of one table for a sink, and fences out this writer's earlier runs.
     *
     * @param writer identifies the sequence of batch ids
     */
    default RowAppender append(String table, UUID writer) {
        throw new FreshetException(
                StandardError.UNSUPPORTED_FEATURE, "Rows cannot be appended to `" + table + "` from here.");
    }
}
