package dev.freshet.runtime.result;

import dev.freshet.api.option.Options;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a query's result table are.
 *
 * @param runId the run that has them in memory, if the query is running
 * @param checkpoint its folder as the option {@code path}, and the options and secrets of its connection
 */
public record ResultLocation(@Nullable UUID runId, Options checkpoint) {}
