package dev.freshet.connectors.jdbc;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Sorts a database's errors into those that pass and those that would only recur. */
public final class SqlStates {
    static final String NO_SUCH_DATABASE = "3D000";

    private static final int MAX_MESSAGE_LENGTH = 1000;

    /** Classes and states: connection, rollback, resources, operator, system; lock, in use, standby, idle, killed. */
    private static final List<String> PASSING =
            List.of("08", "40", "53", "57", "58", "55P03", "55006", "25006", "25P03", "70100");

    /** MySQL gives these a state that says nothing, or the wrong thing. */
    private static final Set<Integer> PASSING_MYSQL_CODES = Set.of(
            1020, // a row changed since it was read
            1021, // the disk is full
            1037, // out of memory
            1040, // too many connections
            1041, // out of resources
            1114, // the table is full
            1129, // the host is blocked
            1135, // no thread
            1180, // an error during the commit
            1203, // too many connections of this user
            1205, // a lock was not granted in time
            1226, // a user's quota
            1290, // read-only, as after a failover
            1412, // the table's definition changed
            1615, // the statement must be prepared again
            1836, // read-only
            3024, // the statement took too long
            4031); // idle for too long

    private static final Set<Integer> MYSQL_LOGIN_CODES = Set.of(1044, 1049, 1130, 1251, 3159);
    private static final int MYSQL_PACKET_TOO_LARGE = 1153;
    private static final int MYSQL_NO_DEFAULT_VALUE = 1364;

    private SqlStates() {}

    public static JdbcError classify(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        int code = failure.getErrorCode();
        if (PASSING_MYSQL_CODES.contains(code)) {
            return JdbcError.JDBC_UNAVAILABLE;
        }
        if (state.startsWith("28")
                || state.equals("08004")
                || state.equals(NO_SUCH_DATABASE)
                || MYSQL_LOGIN_CODES.contains(code)
                || isCausedBy(failure, CertificateException.class)) {
            return JdbcError.JDBC_LOGIN_REFUSED;
        }
        if (state.matches("2[23]...|01000") || code == MYSQL_PACKET_TOO_LARGE || code == MYSQL_NO_DEFAULT_VALUE) {
            return JdbcError.JDBC_INVALID_ROW;
        }
        if (PASSING.stream().anyMatch(state::startsWith)
                || failure instanceof SQLTimeoutException
                || isCausedBy(failure, IOException.class)) {
            return JdbcError.JDBC_UNAVAILABLE;
        }
        return switch (state) {
            case "42P01", "42S02" -> JdbcError.JDBC_TABLE_NOT_FOUND;
            case "42703", "42S22" -> JdbcError.JDBC_COLUMN_NOT_FOUND;
            default -> JdbcError.JDBC_REQUEST_REFUSED;
        };
    }

    /** What the database said, as one sentence of bounded length. */
    static String message(SQLException failure) {
        String text = String.valueOf(failure.getMessage())
                .replaceAll("^ERROR: |^FATAL: |\\(conn=-?\\d+\\) |\\s+Position: \\d+", "")
                .replaceAll("\\s+", " ")
                .strip();
        if (failure.getCause() instanceof IOException cause && !text.contains(String.valueOf(cause.getMessage()))) {
            text += " (" + cause + ")";
        }
        if (text.length() > MAX_MESSAGE_LENGTH) {
            return text.substring(0, MAX_MESSAGE_LENGTH) + "...";
        }
        return text.endsWith(".") ? text : text + ".";
    }

    private static boolean isCausedBy(Throwable failure, Class<? extends Throwable> kind) {
        Throwable cause = failure.getCause();
        return cause != null && (kind.isInstance(cause) || isCausedBy(cause, kind));
    }
}
