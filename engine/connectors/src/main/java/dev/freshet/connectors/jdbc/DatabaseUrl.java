package dev.freshet.connectors.jdbc;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JDBC URL, taken apart. The drivers never see its text, only what was understood of it, since many of their
 * properties load a class or read a file.
 *
 * @param address the hosts and the database, as {@code host:port/name}
 * @param properties by the driver's own names
 */
record DatabaseUrl(Vendor vendor, String address, Map<String, String> properties) {
    private static final int MAX_LENGTH = 2000;
    private static final int MAX_PORT = 65_535;
    private static final Pattern URL =
            Pattern.compile("jdbc:(postgresql|mysql|mariadb)://([^/?]+)(?:/([\\p{L}\\p{N}_$.%-]*))?(?:\\?(.*))?");
    private static final Pattern HOST = Pattern.compile("(?:[\\w.-]+|\\[[0-9a-fA-F:.]+])(?::([1-9]\\d{0,4}))?");

    private static final String NUMBER = "\\d{1,6}";
    private static final String FLAG = "true|false";
    private static final String TEXT = "[^\\x00]+";

    /** The properties that may be given, each with the values that it takes. */
    private static final Map<String, String> POSTGRES_PROPERTIES = Map.of(
            "user", TEXT,
            "currentSchema", TEXT,
            "ssl", FLAG,
            "sslmode", "disable|allow|prefer|require|verify-ca|verify-full",
            "channelBinding", "disable|prefer|require",
            "targetServerType", "any|primary|secondary|preferPrimary|preferSecondary",
            "loadBalanceHosts", FLAG,
            "connectTimeout", NUMBER,
            "socketTimeout", NUMBER);

    private static final Map<String, String> MYSQL_PROPERTIES = Map.of(
            "user", TEXT,
            "useSSL", FLAG,
            "sslMode", "disable|trust|verify-ca|verify-full|DISABLED|REQUIRED|VERIFY_CA|VERIFY_IDENTITY",
            "allowPublicKeyRetrieval", FLAG,
            "useCompression", FLAG,
            "tinyInt1isBit", FLAG,
            "connectTimeout", "\\d{1,9}",
            "socketTimeout", "\\d{1,9}");

    /** Common in URLs written for other programs. The connector settles these matters itself. */
    private static final Set<String> IGNORED = Set.of(
            "applicationname",
            "autoreconnect",
            "characterencoding",
            "rewritebatchedinserts",
            "rewritebatchedstatements",
            "servertimezone",
            "stringtype",
            "tcpkeepalive",
            "useunicode");

    /** Its errors never repeat the text, which may hold a password. */
    static DatabaseUrl parse(String text) {
        Matcher url = URL.matcher(text.strip());
        if (text.contains("@") && !text.substring(0, text.indexOf('@')).contains("?")) {
            throw invalid("must not hold a login. Give the option `user`, and `password` in a connection's `secrets`.");
        }
        if (text.length() > MAX_LENGTH || !url.matches() || !areHosts(url.group(2))) {
            throw invalid("must be like jdbc:postgresql://host:5432/database, jdbc:mysql://host:3306/database or"
                    + " jdbc:mariadb://host:3306/database.");
        }
        Vendor vendor = url.group(1).equals("postgresql") ? Vendor.POSTGRES : Vendor.MYSQL;
        Map<String, String> properties = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(url.group(4), "").split("&", -1)) {
            if (!pair.isEmpty()) {
                addProperty(vendor, pair, properties);
            }
        }
        String address = url.group(2) + "/" + Objects.requireNonNullElse(url.group(3), "");
        return new DatabaseUrl(vendor, address, Map.copyOf(properties));
    }

    private static boolean areHosts(String hosts) {
        return Stream.of(hosts.split(",", -1))
                .map(HOST::matcher)
                .allMatch(host ->
                        host.matches() && (host.group(1) == null || Integer.parseInt(host.group(1)) <= MAX_PORT));
    }

    private static void addProperty(Vendor vendor, String pair, Map<String, String> properties) {
        String[] parts = pair.split("=", 2);
        String given = parts[0].toLowerCase(Locale.ROOT);
        if (IGNORED.contains(given)) {
            return;
        }
        if (given.contains("password")) {
            throw invalid("must not hold a password, since every member of the catalog can read it. Put `password` in"
                    + " a connection's `secrets`.");
        }
        Map<String, String> allowed = vendor == Vendor.POSTGRES ? POSTGRES_PROPERTIES : MYSQL_PROPERTIES;
        Map.Entry<String, String> property = allowed.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> invalid("has the property `" + parts[0] + "`, which is not allowed. It may have "
                        + String.join(", ", new TreeSet<>(allowed.keySet())) + "."));
        String value = parts.length == 1 ? "true" : decode(parts[1]);
        if (!value.matches(property.getValue())) {
            throw invalid(
                    "has a value for `" + property.getKey() + "` that does not match " + property.getValue() + ".");
        }
        properties.put(property.getKey(), value);
    }

    private static String decode(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw invalid("has a % without two hexadecimal digits after it. Write the sign itself as %25.");
        }
    }

    private static FreshetException invalid(String complaint) {
        return new FreshetException(StandardError.INVALID_OPTION_VALUE, "The option `url` " + complaint);
    }
}
