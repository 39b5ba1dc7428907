package dev.freshet.connectors.jdbc;

import java.util.List;
import java.util.stream.Collectors;

/** A family of databases, and how it spells names. */
public enum Vendor {
    POSTGRES("\""),
    /** MySQL and MariaDB. */
    MYSQL("`");

    private final String quote;

    Vendor(String quote) {
        this.quote = quote;
    }

    public String quote(String identifier) {
        return quote + identifier.replace(quote, quote + quote) + quote;
    }

    /** The quoted identifiers, with commas between. */
    public String quote(List<String> identifiers) {
        return identifiers.stream().map(this::quote).collect(Collectors.joining(", "));
    }

    /** The identifier that a name without quotes stands for. Postgres folds ASCII letters only. */
    String fold(String name) {
        if (this == MYSQL) {
            return name;
        }
        StringBuilder folded = new StringBuilder();
        name.chars().forEach(c -> folded.append((char) (c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c)));
        return folded.toString();
    }
}
