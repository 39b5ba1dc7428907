package dev.freshet.connectors.jdbc.source;

import dev.freshet.connectors.jdbc.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds writers in two steps. A running statement may hold a value whose row is not in the table yet, and the process
 * list shows it. Once it has ended its rows are there, and a dirty read shows them until they are committed.
 * {@code INNODB_TRX} would not do: it is a cache, which is not renewed for as long as anyone reads it every 100 ms.
 */
record MySqlWriters(Relation relation, GrowingColumn column, boolean areAllVisible) implements Writers {
    private static final int PRIVILEGE_MISSING = 1227;

    /** Only MariaDB numbers statements. In MySQL, one that is repeated counts as running until it is seen not to. */
    private static final String RUNNING = """
            SELECT ID, CONCAT_WS('/', ID, CRC32(INFO) /*M! , QUERY_ID */), LEFT(INFO, 500)
            FROM information_schema.PROCESSLIST WHERE INFO IS NOT NULL AND ID <> CONNECTION_ID()
            """;

    /** MariaDB's driver puts the first words before a statement that has a time limit. */
    private static final Pattern READING =
            Pattern.compile("(?is)(?:SET STATEMENT \\S+ FOR )?(?:[\\s(]|/\\*.*?\\*/)*+(?:SELECT|SHOW|EXPLAIN)\\b.*");

    static MySqlWriters of(Relation relation, GrowingColumn column) {
        return new MySqlWriters(relation, column, relation.read(MySqlWriters::hasProcessPrivilege));
    }

    /** The process list silently leaves out other users' sessions, while this table asks for the same privilege. */
    private static boolean hasProcessPrivilege(Session session) throws SQLException {
        try {
            session.texts("SELECT count(*) FROM information_schema.INNODB_TRX");
            return true;
        } catch (SQLException e) {
            if (e.getErrorCode() == PRIVILEGE_MISSING) {
                return false;
            }
            throw e;
        }
    }

    @Override
    public Set<Writer> atWork(Session session) throws SQLException {
        List<Optional<Writer>> running = session.list(
                RUNNING,
                List.of(),
                row -> READING.matcher(row.getString(3)).matches()
                        ? Optional.empty()
                        : Optional.of(new Writer(
                                row.getString(2), "the statement of connection " + row.getString(1), false)));
        return running.stream().flatMap(Optional::stream).collect(Collectors.toSet());
    }

    /** The sum keeps a row that is being added from hiding behind one that is being removed. */
    @Override
    public boolean haveUncommitted(Session session, Condition range) throws SQLException {
        String summary = "SELECT CONCAT_WS('/', count(*), sum(CRC32(" + column.sql() + "))) FROM " + relation.sql()
                + " WHERE " + range.sql();
        session.execute("SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED");
        List<String> dirty = session.texts(summary, range.values().toArray());
        session.commit();
        return !dirty.equals(session.texts(summary, range.values().toArray()));
    }
}
