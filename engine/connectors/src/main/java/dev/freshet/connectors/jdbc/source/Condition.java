package dev.freshet.connectors.jdbc.source;

import java.util.List;
import java.util.stream.Stream;

/** A WHERE clause, with the values of its parameters. */
record Condition(String sql, List<Object> values) {
    static final Condition ALWAYS = new Condition("1 = 1", List.of());

    static Condition of(String sql, Object... values) {
        return new Condition(sql, List.of(values));
    }

    Condition and(Condition other) {
        return new Condition(
                "(" + sql + ") AND (" + other.sql + ")",
                Stream.concat(values.stream(), other.values.stream()).toList());
    }
}
