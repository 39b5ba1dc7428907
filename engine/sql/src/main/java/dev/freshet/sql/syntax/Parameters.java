package dev.freshet.sql.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values for a statement's markers: by name for {@code :name}, and in order for {@code ?}. Each becomes a literal
 * of the syntax tree, and never part of the text.
 *
 * <p>A value is null, a boolean, a string, a number, a list, a map from field names, a {@code LocalDate}, an {@code
 * Instant}, a {@code LocalDateTime}, a byte array or a {@code Literal}.
 */
public record Parameters(Map<String, ?> byName, List<?> inOrder) {
    public static final Parameters NONE = new Parameters(Map.of(), List.of());

    public static Parameters named(Map<String, ?> values) {
        return new Parameters(Collections.unmodifiableMap(new HashMap<>(values)), List.of());
    }

    public static Parameters positional(List<?> values) {
        return new Parameters(Map.of(), Collections.unmodifiableList(new ArrayList<>(values)));
    }
}
