package dev.freshet.tests.statement;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.Response;
import dev.freshet.tests.support.RestClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One-off SQL in one catalog, which has an {@code http} table {@code t} with a key, a number and a time. */
record Sql(RestClient api) {
    static Sql withTable(RestClient catalog) {
        catalog.post("/tables", """
                {"name": "t", "format": "http", "schema": "k STRING, v INT, ts TIMESTAMP",
                 "watermark": {"column": "ts", "delay": "1 second"}}""").ok();
        return new Sql(catalog);
    }

    Response run(String sql) {
        return api.post("/sql", Map.of("sql", sql));
    }

    /** Each row as its values with spaces between them. */
    List<String> rows(String sql) {
        return run(sql).ok()
                .json()
                .path("rows")
                .valueStream()
                .map(row -> row.valueStream().map(JsonNode::asText).collect(Collectors.joining(" ")))
                .toList();
    }

    /** Pushes rows that are written as a key, a number and perhaps an hour, such as {@code a 1 10}. */
    void push(String... rows) {
        api.push(
                        "t",
                        Stream.of(rows)
                                .map(row -> (Object[]) (row + " 10").split(" ", -1))
                                .map(cells -> "{\"k\": \"%s\", \"v\": %s, \"ts\": \"2026-03-01T%s:00:00Z\"}"
                                        .formatted(cells[0], cells[1], cells[2]))
                                .toArray(String[]::new))
                .ok();
    }

    void start(String name, String mode, String sql, Map<String, ?> fields) {
        Map<String, Object> query = new HashMap<>(fields);
        query.putAll(Map.of("sql", sql, "outputMode", mode));
        api.put("/queries/" + name, query).ok();
        control(name, "start");
    }

    void control(String query, String action) {
        api.post("/queries/" + query + "/" + action).ok();
    }
}
