package dev.freshet.connectors.jdbc;

import dev.freshet.api.option.Options;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;

/** Opens sessions that behave alike whatever the defaults of the server, the driver and the JVM. */
record Login(DatabaseUrl url, Options options) {
    private static final long CONNECT_SECONDS = 10;
    private static final long LOCK_WAIT_SECONDS = 30;

    /** A server that stays silent for this long is taken for gone. */
    private static final long SILENCE_SECONDS = 300;

    /** The server ends a session whose runner has hung for this long, and so frees its locks. */
    private static final long ABANDONED_SECONDS = 3600;

    Session open(String name, boolean isReadOnly) throws SQLException {
        boolean isPostgres = url.vendor() == Vendor.POSTGRES;
        Connection connection = isPostgres
                ? new org.postgresql.Driver().connect("jdbc:postgresql://" + url.address(), forPostgres(name))
                : new org.mariadb.jdbc.Driver().connect("jdbc:mariadb://" + url.address(), forMySql(isReadOnly));
        if (connection == null) {
            throw new SQLException("The driver cannot read the URL.", SqlStates.NO_SUCH_DATABASE);
        }
        Session session = new Session(
                url.vendor(), connection, options.get(Database.QUERY_TIMEOUT).intValue());
        try {
            for (String statement : options.find(Database.SESSION_INIT).stream().toList()) {
                session.execute(statement);
            }
            session.execute(isPostgres ? postgresSettings() : mySqlSettings());
            session.execute((isPostgres ? "SET SESSION CHARACTERISTICS AS" : "SET SESSION")
                    + " TRANSACTION ISOLATION LEVEL READ COMMITTED" + (isReadOnly ? ", READ ONLY" : ""));
            connection.setAutoCommit(false);
            return session;
        } catch (SQLException | RuntimeException e) {
            session.abort();
            throw e;
        }
    }

    private static String postgresSettings() {
        return """
                SET TIME ZONE 'UTC';
                SET lock_timeout = '%ds';
                SET idle_in_transaction_session_timeout = '%ds';
                SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'
                """.formatted(LOCK_WAIT_SECONDS, ABANDONED_SECONDS);
    }

    /** Without a strict mode the server would cut a value to fit its column. Keys are sorted by all of their bytes. */
    private static String mySqlSettings() {
        return """
                SET time_zone = '+00:00', sql_mode = CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_ALL_TABLES'),
                    max_sort_length = 4096, innodb_lock_wait_timeout = %1$d, lock_wait_timeout = %1$d,
                    wait_timeout = %2$d, net_write_timeout = %2$d
                """.formatted(LOCK_WAIT_SECONDS, ABANDONED_SECONDS);
    }

    private Properties forPostgres(String name) {
        Properties properties = common(1);
        properties.setProperty("ApplicationName", name);
        properties.setProperty("stringtype", "unspecified");
        // Statements are planned for their values each time, and results come as text.
        properties.setProperty("prepareThreshold", "0");
        properties.setProperty("binaryTransfer", "false");
        properties.setProperty("gssEncMode", "disable");
        properties.setProperty("jaasLogin", "false");

        Optional<String> certificate = options.find(Database.CERTIFICATE);
        boolean wantsTls = certificate.isPresent() || Boolean.parseBoolean(properties.getProperty("ssl"));
        properties.putIfAbsent("sslmode", wantsTls ? "verify-full" : "prefer");
        // The driver's own factory would read keys and certificates from the runner's home folder.
        String factory = properties.getProperty("sslmode", "").startsWith("verify")
                ? "DefaultJavaSSLFactory"
                : "NonValidatingFactory";
        properties.setProperty(
                "sslfactory",
                "org.postgresql.ssl." + (certificate.isPresent() ? "SingleCertValidatingFactory" : factory));
        certificate.ifPresent(text -> properties.setProperty("sslfactoryarg", text));
        return properties;
    }

    private Properties forMySql(boolean isReadOnly) {
        Properties properties = common(1000);
        properties.setProperty("allowLocalInfile", "false");
        properties.setProperty("fallbackToSystemKeyStore", "false");
        // As text, the server would send only six digits of a FLOAT.
        properties.setProperty("useServerPrepStmts", String.valueOf(isReadOnly));
        if (Boolean.parseBoolean(String.valueOf(properties.remove("useSSL")))) {
            properties.putIfAbsent("sslMode", "verify-full");
        }
        options.find(Database.CERTIFICATE).ifPresent(text -> {
            properties.setProperty("serverSslCert", text);
            properties.putIfAbsent("sslMode", "verify-full");
        });
        return properties;
    }

    private Properties common(long unitsPerSecond) {
        long silence = Math.max(SILENCE_SECONDS, options.get(Database.QUERY_TIMEOUT) + CONNECT_SECONDS);
        Properties properties = new Properties();
        properties.setProperty("connectTimeout", String.valueOf(CONNECT_SECONDS * unitsPerSecond));
        properties.setProperty("socketTimeout", String.valueOf(silence * unitsPerSecond));
        properties.putAll(url.properties());
        properties.setProperty("tcpKeepAlive", "true");
        if (url.vendor() == Vendor.POSTGRES) {
            // Its connectTimeout does not cover a server that accepts the connection and then says nothing.
            properties.setProperty("loginTimeout", properties.getProperty("connectTimeout", "0"));
        }
        options.find(Database.USER).ifPresent(user -> properties.setProperty("user", user));
        // With no password at all, the Postgres driver would look for one in a file of the runner's.
        properties.setProperty("password", options.find(Database.PASSWORD).orElse(""));
        return properties;
    }
}
