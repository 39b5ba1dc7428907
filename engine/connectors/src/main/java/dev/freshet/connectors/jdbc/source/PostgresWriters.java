package dev.freshet.connectors.jdbc.source;

import dev.freshet.connectors.jdbc.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/**
 * Finds writers in {@code pg_locks}, which every user may read. A statement locks its table before it computes a
 * value, {@code nextval} locks its sequence, and both locks last until the commit is visible. A snapshot's list of
 * transactions would not do: a transaction gets its id only with its first row, after it has taken that row's value.
 */
record PostgresWriters(Relation relation, boolean includesIdle) implements Writers {
    /**
     * The tables behind a view or query are those that this session has just locked by reading it, apart from the
     * system's, whose ids are below 16384. Their partitions and sequences are watched with them.
     */
    private static final String AT_WORK = """
            WITH RECURSIVE locks AS (SELECT * FROM pg_locks),
            here AS (SELECT oid FROM pg_database WHERE datname = current_database()),
            tables AS (
              SELECT relation FROM locks WHERE pid = pg_backend_pid() AND relation >= 16384
              UNION SELECT inhrelid FROM pg_inherits JOIN tables ON inhparent = relation),
            watched AS (
              SELECT relation FROM tables
              UNION SELECT objid FROM pg_depend JOIN tables ON refobjid = relation
                WHERE classid = 'pg_class'::regclass AND refclassid = classid AND deptype IN ('a', 'i')
              UNION SELECT refobjid FROM pg_attrdef d JOIN tables ON adrelid = relation JOIN pg_depend ON objid = d.oid
                WHERE classid = 'pg_attrdef'::regclass AND refclassid = 'pg_class'::regclass)
            SELECT virtualtransaction, pid FROM locks
              WHERE mode = 'RowExclusiveLock' AND database IN (TABLE here) AND relation IN (TABLE watched)
            UNION SELECT virtualtransaction, pid FROM locks JOIN pg_stat_activity USING (pid)
              WHERE ? AND locktype = 'virtualxid' AND datid IN (TABLE here) AND usesysid IS NOT NULL
                AND application_name <> ? AND pid <> pg_backend_pid()
            """;

    @Override
    public Set<Writer> atWork(Session session) throws SQLException {
        session.describe(relation.sql());
        return Set.copyOf(session.list(AT_WORK, List.of(includesIdle, Session.READER), row -> {
            String process = row.getString(2);
            return process == null
                    ? new Writer(row.getString(1), "a prepared transaction", true)
                    : new Writer(row.getString(1), "the transaction of process " + process, false);
        }));
    }
}
