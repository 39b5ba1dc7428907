package dev.freshet.catalog.run;

import static dev.freshet.catalog.query.QueryState.FAILED;
import static dev.freshet.catalog.query.QueryState.FINISHED;
import static dev.freshet.catalog.query.QueryState.RESTARTING;
import static dev.freshet.catalog.query.QueryState.RUNNING;
import static dev.freshet.catalog.query.QueryState.STARTING;
import static dev.freshet.catalog.query.QueryState.STOPPED;
import static dev.freshet.catalog.query.QueryState.STOPPING;

import dev.freshet.catalog.query.QueryState;
import java.util.EnumSet;
import java.util.Set;

/** The legal changes of a query's observed state. */
final class Transitions {
    private Transitions() {}

    static Set<QueryState> from(QueryState state) {
        return switch (state) {
            case STOPPED, FINISHED, FAILED -> EnumSet.of(STARTING);
            case STARTING -> EnumSet.of(RUNNING, RESTARTING, STOPPING, STOPPED, FAILED);
            case RUNNING -> EnumSet.of(RESTARTING, STOPPING, FINISHED, FAILED);
            case RESTARTING -> EnumSet.of(STARTING, RUNNING, STOPPING, STOPPED, FAILED);
            case STOPPING -> EnumSet.of(STARTING, STOPPED, FAILED);
        };
    }

    /** Returns {@code next}, having checked that a query may go there from {@code present}, or is there already. */
    static QueryState check(QueryState present, QueryState next) {
        if (next != present && !from(present).contains(next)) {
            throw new IllegalStateException("A query cannot go from " + present + " to " + next);
        }
        return next;
    }
}
