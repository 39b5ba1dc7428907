package dev.freshet.protocol;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;

/** Why an internal call is refused, and the HTTP status that says so. */
public enum ProtocolError implements ErrorCode {
    WRONG_RUNNER_TOKEN(401),
    /** The path is not one of this version's routes. */
    UNKNOWN_ROUTE(404),
    MALFORMED_MESSAGE(400),
    /** The API server has no record of this runner, which should register again. */
    UNKNOWN_RUNNER(409),
    /** Another process has registered under this runner's name. */
    RUNNER_REPLACED(409),
    /** The run, or the row log, is not this runner's, or no longer. */
    NOT_ASSIGNED(409),
    /** The runner already has as many errands as it takes at once. */
    RUNNER_BUSY(429),
    ERRAND_TIMED_OUT(504);

    /** The status of a call that may succeed later. */
    public static final int TRY_AGAIN = 503;

    private final int status;

    ProtocolError(int status) {
        this.status = status;
    }

    /** The status for any error. */
    public static int statusOf(ErrorCode code) {
        if (code instanceof ProtocolError known) {
            return known.status;
        }
        if (code.code().equals(StandardError.FENCED.code())) {
            return NOT_ASSIGNED.status;
        }
        return switch (code.fault()) {
            case USER -> 422;
            case INTERNAL -> 500;
            case EXTERNAL -> TRY_AGAIN;
        };
    }

    /** Whether this is the error's kind. Codes are compared by name, as the error may come from another process. */
    public boolean isCauseOf(FreshetException error) {
        return error.errorCode().code().equals(code());
    }

    @Override
    public String code() {
        return name();
    }

    @Override
    public Fault fault() {
        return Fault.EXTERNAL;
    }
}
