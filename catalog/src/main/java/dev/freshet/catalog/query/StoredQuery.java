package dev.freshet.catalog.query;

import java.util.UUID;

/** A query's present version, detached from the transaction that read it. */
record StoredQuery(UUID id, String name, long version, QuerySpec spec, Analysis analysis) {
    QueryDescription describe(LiveQuery live) {
        return new QueryDescription(
                id,
                name,
                version,
                spec.sql(),
                spec.outputMode(),
                spec.trigger(),
                spec.sink(),
                spec.rejectTable(),
                spec.engine(),
                spec.checkpointLocation(),
                spec.checkpointConnection(),
                spec.conf(),
                analysis.columns(),
                analysis.warnings(),
                live.runId(),
                live.state(),
                live.status(),
                live.lastProgress(),
                live.exception());
    }
}
