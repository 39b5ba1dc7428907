package dev.freshet.catalog.run;

import dev.freshet.catalog.error.HttpErrorCode;

/** Why a query is not running as it was asked to, or a runner has not done an errand. */
public enum RunError implements HttpErrorCode {
    QUERY_NOT_RUNNING(409),
    NO_RUNNER(422),
    RUNNER_CRASH_LOOP(422),
    RUNNERS_BUSY(429),
    RUNNER_LOST(503),
    RUNNER_UNREACHABLE(503),
    FLUSH_TIMED_OUT(504),
    TIME_LIMIT_EXCEEDED(504);

    private final int status;

    RunError(int status) {
        this.status = status;
    }

    @Override
    public String code() {
        return name();
    }

    @Override
    public int status() {
        return status;
    }
}
