package dev.freshet.connectors.jdbc;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A database that options name. Making one touches neither the network nor a driver. */
public final class Database {
    public static final String CONNECTION_TYPE = "jdbc";

    private static final Set<String> DRIVERS = Set.of(
            "org.postgresql.Driver", "org.mariadb.jdbc.Driver", "com.mysql.cj.jdbc.Driver", "com.mysql.jdbc.Driver");

    static final Option<DatabaseUrl> URL = Option.of(
                    "url", "The database, such as jdbc:postgresql://host:5432/shop.", DatabaseUrl::parse)
            .withKind(Option.Kind.RESTRICTED);
    static final Option<String> USER =
            Option.text("user", "The user to log in as.").withKind(Option.Kind.RESTRICTED);
    static final Option<String> PASSWORD =
            Option.text("password", "That user's password.").withKind(Option.Kind.SECRET);
    static final Option<String> CERTIFICATE = Option.of(
                    "sslCertificate", "The server's certificate or its issuer's, as PEM text.", Database::certificate)
            .withKind(Option.Kind.RESTRICTED);
    static final Option<Long> QUERY_TIMEOUT = Option.number(
                    "queryTimeout", "The seconds that one statement may take, or 0 for no limit.", 0, 86_400)
            .withDefault("0");
    static final Option<String> SESSION_INIT = Option.text(
                    "sessionInitStatement", "SQL to run at the start of every session.")
            .withKind(Option.Kind.RESTRICTED);
    private static final Option<String> DRIVER =
            Option.of("driver", "Spark's name of the driver. It has no effect.", Database::driver);

    public static final Option<String> TABLE =
            Option.of("dbtable", "The table, as `name` or `schema.name`.", TableName::wellFormed);
    public static final Option<List<String>> KEY_COLUMNS =
            Option.of("keyColumns", "The columns that identify a row, with commas between.", Database::names);

    /** The source and the sink both declare all of these, since one connection serves both. */
    public static final List<Option<?>> OPTIONS =
            List.of(URL, USER, PASSWORD, CERTIFICATE, QUERY_TIMEOUT, SESSION_INIT, DRIVER, TABLE, KEY_COLUMNS);

    private final Options options;
    private final DatabaseUrl url;

    public Database(Options options) {
        this.options = options;
        url = options.get(URL);
    }

    public Vendor vendor() {
        return url.vendor();
    }

    /** The table that the option {@code dbtable} names. */
    public TableName table() {
        return TableName.parse(vendor(), options.get(TABLE));
    }

    /** Its hosts and its name. */
    public String address() {
        return url.address();
    }

    /** Opens a session whose transactions cannot write. */
    public Session connectToRead() throws SQLException {
        return new Login(url, options).open(Session.READER, true);
    }

    /** Opens a session under a name that, in Postgres, other sessions can see. */
    public Session connectToWrite(String name) throws SQLException {
        return new Login(url, options).open(name, false);
    }

    /**
     * Says what an error means for the query, without any secret.
     *
     * @param action what was being done, such as "read orders"
     */
    public FreshetException failure(String action, SQLException cause) {
        JdbcError error = SqlStates.classify(cause);
        String said = redact(SqlStates.message(cause));
        return error.exception(
                switch (error) {
                    case JDBC_UNAVAILABLE ->
                        "Waiting for the database at " + address() + ", to " + action + ": " + said;
                    case JDBC_LOGIN_REFUSED ->
                        "The database at " + address() + " refused the login: " + said
                                + " Check `url`, `user` and `password`.";
                    default -> "Cannot " + action + " in the database at " + address() + ": " + said;
                });
    }

    /** A user's name may be kept secret too. It is often also a schema's, so it goes only where it names the user. */
    private String redact(String message) {
        String text = message;
        for (String user : options.find(USER).stream().toList()) {
            text = text.replace("'" + user + "'@", "'***'@")
                    .replace("user \"" + user + "\"", "user \"***\"")
                    .replace("role \"" + user + "\"", "role \"***\"");
        }
        String password = options.find(PASSWORD).orElse("");
        return password.isEmpty() ? text : text.replace(password, "***");
    }

    private static String certificate(String text) {
        if (!text.strip().startsWith("-----BEGIN CERTIFICATE-----")) {
            throw new IllegalArgumentException("PEM text that starts with -----BEGIN CERTIFICATE-----");
        }
        return text.strip();
    }

    private static String driver(String text) {
        if (!DRIVERS.contains(text.strip())) {
            throw new IllegalArgumentException("one of " + String.join(", ", new TreeSet<>(DRIVERS)));
        }
        return text.strip();
    }

    private static List<String> names(String text) {
        List<String> names = Stream.of(text.split(",", -1)).map(String::strip).toList();
        if (names.contains("") || Set.copyOf(names).size() < names.size()) {
            throw new IllegalArgumentException("different names of columns, with commas between");
        }
        return names;
    }
}
