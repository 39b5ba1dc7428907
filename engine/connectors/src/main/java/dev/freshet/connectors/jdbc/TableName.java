package dev.freshet.connectors.jdbc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table or view, by its exact identifiers. With no schema, the database looks where it does by default. */
public record TableName(Vendor vendor, @Nullable String schema, String name) {
    private static final int MAX_TEXT_LENGTH = 300;
    private static final String BARE = "[\\p{L}\\p{N}_$-]+";
    private static final String PART = "(" + BARE + "|\"(?:[^\"\\x00]|\"\")++\"|`(?:[^`\\x00]|``)++`)";
    private static final Pattern NAME = Pattern.compile("(?:" + PART + "\\.)?" + PART);

    /** Reads {@code table} or {@code schema.table}, where each part may be in double quotes or backticks. */
    static TableName parse(Vendor vendor, String text) {
        Matcher parts = match(text);
        String schema = parts.group(1);
        return new TableName(
                vendor, schema == null ? null : identifier(vendor, schema), identifier(vendor, parts.group(2)));
    }

    /** An option's parser. */
    static String wellFormed(String text) {
        return match(text).group();
    }

    private static Matcher match(String text) {
        Matcher parts = NAME.matcher(text.strip());
        if (text.length() > MAX_TEXT_LENGTH || !parts.matches()) {
            throw new IllegalArgumentException(
                    "a name such as orders, shop.orders or shop.\"Order Lines\" (SQL goes in the option `query`)");
        }
        return parts;
    }

    private static String identifier(Vendor vendor, String part) {
        String quote = part.substring(0, 1);
        return quote.equals("\"") || quote.equals("`")
                ? part.substring(1, part.length() - 1).replace(quote + quote, quote)
                : vendor.fold(part);
    }

    /** One identifier as a user would write it: in quotes only if it needs them. */
    static String spell(Vendor vendor, String identifier) {
        return identifier.matches(BARE) && vendor.fold(identifier).equals(identifier)
                ? identifier
                : vendor.quote(identifier);
    }

    /** Another table of the same schema. */
    public TableName sibling(String otherName) {
        return new TableName(vendor, schema, otherName);
    }

    public String sql() {
        return (schema == null ? "" : vendor.quote(schema) + ".") + vendor.quote(name);
    }

    /** The name as the option {@code dbtable} takes it. */
    @Override
    public String toString() {
        return (schema == null ? "" : spell(vendor, schema) + ".") + spell(vendor, name);
    }
}
