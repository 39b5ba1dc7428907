package dev.freshet.protocol;

import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.option.Options;
import java.util.Map;
import java.util.UUID;

/**
 * What a runner needs to start a run. It holds the query's secrets, and so is never stored or logged.
 *
 * @param checkpoint its folder as the option {@code path}, and the options and secrets of its connection
 * @param rowLogs the id of the log of each table of pushed rows, by the table's name
 * @param followsStop whether a user stopped the query's last run that started
 */
public record RunSpecification(
        QueryDefinition definition, Options checkpoint, Map<String, UUID> rowLogs, boolean followsStop) {}
