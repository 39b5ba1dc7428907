package dev.freshet.catalog.rows;

import java.util.UUID;

/** Fired once entries are durable, on the thread that appended them and on that API server only. */
public record RowsAppended(UUID tableId) {}
