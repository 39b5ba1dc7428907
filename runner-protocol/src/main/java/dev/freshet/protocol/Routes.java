package dev.freshet.protocol;

import java.util.UUID;

/**
 * The internal routes, whose prefix is the protocol's version. Every call in either direction carries the {@link
 * SharedSecret}, may be repeated without harm, and is refused with a {@link Failure}.
 */
public final class Routes {
    public static final String PREFIX = "/internal/v1";

    /** On an API server. PUT registers a {@link Registration}; DELETE leaves. */
    public static final String SESSION = PREFIX + "/sessions/:session";

    /**
     * On an API server. POST renews the lease and gives the {@link Assignments} that the runner knows. The answer is
     * the present ones, as soon as they differ, and otherwise in time for the next renewal.
     */
    public static final String ASSIGNMENTS = SESSION + "/assignments";

    /** On an API server. GET gives the {@link RunSpecification} of a run that is assigned to the caller. */
    public static final String RUN = SESSION + "/runs/:run";

    /** On an API server. POST stores a {@link Report}. */
    public static final String REPORTS = SESSION + "/reports";

    /** On an API server. GET with {@code from}, {@code to} and {@code maxBytes} gives a {@link RowPage}. */
    public static final String ROWS = SESSION + "/rows/:log";

    /**
     * On an API server. GET stays open for a while and gives a line with a row log's id whenever that log may have
     * grown, beginning with all the logs that the caller reads.
     */
    public static final String APPENDS = SESSION + "/appends";

    /**
     * On an API server. PUT opens a writer of a row log for the run, and gives the id of the last batch that it has
     * committed. POST stores {@link BatchPieces}.
     */
    public static final String WRITER = RUN + "/logs/:log/writers/:writer";

    /** On an API server. POST stores the records that one batch set aside. */
    public static final String REJECTS = RUN + "/rejects";

    /** On a runner. POST gives a {@link LiveStatus} once all that has arrived is committed. */
    public static final String FLUSH = PREFIX + "/runs/:run/flush";

    /** On a runner. GET gives a {@link LiveStatus}. */
    public static final String STATUS = PREFIX + "/runs/:run/status";

    /** On a runner. GET gives the plan with its counters. */
    public static final String PLAN = PREFIX + "/runs/:run/plan";

    /** On a runner. POST answers once the run's events so far are stored. */
    public static final String SYNC = PREFIX + "/runs/:run/sync";

    /**
     * On a runner. GET with {@code after} and {@code waitMillis} gives an {@link OutputPage}; DELETE forgets the
     * query's output.
     */
    public static final String OUTPUT = PREFIX + "/queries/:query/output";

    /** On a runner. POST does an {@link Errand.Order}, and gives the errand's answer. */
    public static final String ERRANDS = PREFIX + "/errands";

    /**
     * On a runner. POST runs a statement's order, and gives frames for as long as the caller reads them. It alone must not
     * be repeated.
     */
    public static final String STATEMENTS = PREFIX + "/statements";

    /** On an API server. As {@link #ROWS}, for a statement. That belongs to no run, so to know the log's id is enough. */
    public static final String STATEMENT_ROWS = STATEMENTS + "/rows/:log";

    private Routes() {}

    /** A route with its {@code :name} segments replaced by the ids, in order. */
    public static String path(String route, UUID... ids) {
        String path = route;
        for (UUID id : ids) {
            int start = path.indexOf(':');
            int end = path.indexOf('/', start);
            path = path.substring(0, start) + id + (end < 0 ? "" : path.substring(end));
        }
        return path;
    }
}
