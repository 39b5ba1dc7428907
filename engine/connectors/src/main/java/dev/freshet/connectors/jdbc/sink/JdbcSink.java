package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.jdbc.Database;
import dev.freshet.connectors.jdbc.JdbcError;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.SqlStates;
import dev.freshet.connectors.jdbc.TableName;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes each batch in one transaction of one session. Parts are encoded in parallel, and take turns to be sent. */
final class JdbcSink implements Sink {
    private final SinkContext context;
    private final Database database;
    private final TableName table;
    private final Dialect dialect;
    private final Commits commits;

    /** Null for a streaming query. A statement is never replayed, so it leaves no record in {@link Commits}. */
    private final @Nullable Insertion insertion;

    private @Nullable Link link;
    private long committed = Commits.NO_BATCH;

    /** A session that has claimed the checkpoint, and what it found. */
    private record Link(Session session, Target target, Loader loader) {}

    JdbcSink(SinkContext context, @Nullable Insertion insertion) {
        this.insertion = insertion;
        this.context = context;
        database = new Database(context.definition().options());
        table = database.table();
        dialect = Dialect.of(database.vendor());
        commits = new Commits(table, dialect, context);
        link();
    }

    @Override
    public String description() {
        return "JdbcSink[" + database.address() + ", " + table + "]";
    }

    private Link link() {
        try {
            if (link == null || !link.session().isAlive()) {
                close();
                link = connect();
            }
            return link;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private Link connect() throws SQLException {
        Session session = database.connectToWrite(commits.sessionName());
        try {
            if (insertion == null) {
                committed = commits.claim(session);
            }
            Target target = Target.open(session, dialect, table, context);
            if (insertion != null && insertion.mode() == Insertion.Mode.CREATE) {
                requireEmpty(session);
            }
            if (target.isStaged()) {
                dialect.createStage(session, target);
            }
            session.commit();
            return new Link(session, target, dialect.loader(target, context));
        } catch (SQLException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    private void requireEmpty(Session session) throws SQLException {
        if (!session.texts("SELECT 1 FROM " + table.sql() + " LIMIT 1").isEmpty()) {
            throw new FreshetException(
                    ConnectorError.LOCATION_ALREADY_EXISTS,
                    table
                            + " already holds rows. Choose another `dbtable`, or overwrite them with CREATE OR REPLACE TABLE.");
        }
    }

    private FreshetException failure(SQLException cause) {
        return database.failure("write to " + table, cause);
    }

    @Override
    public Optional<BatchWriter> begin(long batchId) {
        Link current = link();
        if (batchId < committed) {
            throw JdbcError.JDBC_CHECKPOINT_MISMATCH.exception(table + " already holds batch " + committed
                    + " of this checkpoint, which is only at batch " + batchId + ", as if restored from a copy."
                    + " Going on would lose or repeat rows. Use a new checkpoint.");
        }
        return batchId == committed ? Optional.empty() : Optional.of(new Transaction(current, batchId));
    }

    @Override
    public void close() {
        if (link != null) {
            link.session().close();
            link = null;
        }
    }

    private final class Transaction implements BatchWriter {
        private final Session session;
        private final Target target;
        private final Loader loader;
        private final long batchId;
        private boolean hasBegun;
        private boolean hasNullKeys;

        /** The first failure. Postgres answers all that follows one with an error that hides it. */
        private @Nullable FreshetException broken;

        Transaction(Link link, long batchId) {
            session = link.session();
            target = link.target();
            loader = link.loader();
            this.batchId = batchId;
        }

        @Override
        public PartWriter openPart(int index) {
            return new PartWriter() {
                private long order = (long) index << Integer.SIZE;

                @Override
                public void write(Chunk chunk) {
                    send(loader.prepare(chunk, order), target.hasNullKey(chunk));
                    order += chunk.size();
                }
            };
        }

        private synchronized void send(Loader.Load load, boolean withNullKeys) {
            if (broken != null) {
                throw broken;
            }
            try {
                beginOnce();
                load.send(session);
                hasNullKeys |= withNullKeys;
            } catch (SQLException e) {
                broken = explain(e);
                throw broken;
            }
        }

        /** TRUNCATE would commit by itself in MySQL, and would shut readers out in Postgres. */
        private void beginOnce() throws SQLException {
            if (!hasBegun && context.mode() == OutputMode.COMPLETE) {
                if (insertion != null && database.vendor() == Vendor.POSTGRES) {
                    // A DELETE would miss the rows of an overwrite that it had waited for. This mode lets readers in.
                    session.execute("LOCK TABLE " + table.sql() + " IN SHARE ROW EXCLUSIVE MODE");
                }
                session.execute("DELETE FROM " + table.sql());
            }
            hasBegun = true;
        }

        @Override
        public synchronized void commit() {
            if (!hasBegun && context.mode() != OutputMode.COMPLETE) {
                return;
            }
            try {
                beginOnce();
                if (target.isStaged()) {
                    dialect.merge(session, target, hasNullKeys);
                }
                if (insertion == null) {
                    commits.record(session, batchId);
                }
                session.commit();
                committed = batchId;
            } catch (SQLException e) {
                FreshetException failure = explain(e);
                abort();
                throw failure;
            } catch (FreshetException fenced) {
                abort();
                throw fenced;
            }
        }

        /** To a run that was evicted, it looks as if the server had gone. */
        private FreshetException explain(SQLException cause) {
            if (insertion == null && SqlStates.classify(cause) == JdbcError.JDBC_UNAVAILABLE) {
                try (Session fresh = database.connectToRead()) {
                    commits.requireLatest(fresh);
                } catch (FreshetException fenced) {
                    return fenced;
                } catch (SQLException stillUnavailable) {
                    return failure(cause);
                }
            }
            return failure(cause);
        }

        /** Whether a commit that failed took effect is unknown, so the next batch asks afresh in a new session. */
        @Override
        public void abort() {
            close();
        }
    }
}
