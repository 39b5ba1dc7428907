package dev.freshet.catalog.query;

import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.option.Options;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * All that a runner needs to run a query's present version. It holds secrets.
 *
 * @param checkpoint its folder as the option {@code path}, and the options and secrets of its connection
 * @param pushedTables the ids of the tables of format {@code http} that it uses, by their names in the definition
 * @param writtenTables the ids of those among them that it appends to
 */
public record ResolvedQuery(
        UUID id,
        UUID catalogId,
        long version,
        QueryDefinition definition,
        Options checkpoint,
        Map<String, UUID> pushedTables,
        List<UUID> writtenTables) {}
