package dev.freshet.protocol.statement;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.option.Options;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * All that a runner needs to run a query once. It holds secrets, and so is never stored or logged.
 *
 * @param rowLogs the id of the log of each table of pushed rows, by the table's name
 * @param results where the rows of each query's result table are, by the table's name
 * @param insertion the table that takes the rows, in which case the answer is empty
 */
public record Statement(
        String sql,
        Arguments arguments,
        Conf conf,
        Relations relations,
        Map<String, UUID> rowLogs,
        Map<String, ResultTable> results,
        @Nullable Insertion insertion) {
    /**
     * The rows that a query's memory sink keeps.
     *
     * @param runId the run that has them in memory, if the query is running
     * @param checkpoint its folder as the option {@code path}, and the options and secrets of its connection
     */
    public record ResultTable(@Nullable UUID runId, Options checkpoint) {}

    /** A statement, how its result is wanted, and the time after which the runner abandons it. */
    public record Order(Statement statement, ResultFormat format, long maxRows, Duration timeLimit) {}
}
