package dev.freshet.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One side of the benchmark of one-off SQL. It stays alive, and so warm, between runs. */
interface OneOffEngine {
    String name();

    /**
     * Runs a statement over tables at rest, and keeps nothing of them for the next.
     *
     * @param rows takes each row of the result as JSON
     * @return the time from sending the statement to having its whole result
     */
    Duration runStatement(List<Map<String, Object>> tables, String sql, Consumer<String> rows) throws IOException;
}
