package dev.freshet.protocol;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import org.jspecify.annotations.Nullable;

/** An error as it travels between processes and is stored. */
public record Failure(
        String code, Fault fault, String message, @Nullable Position position) implements ErrorCode {
    /** Marks the body of a refusal as one of these, and not as the error page of a proxy. */
    public static final String MEDIA_TYPE = "application/vnd.freshet.failure+json";

    private static final int MAX_MESSAGE_LENGTH = 8000;

    public Failure {
        message = message.length() > MAX_MESSAGE_LENGTH ? message.substring(0, MAX_MESSAGE_LENGTH) : message;
    }

    public static Failure of(ErrorCode code, String message) {
        return new Failure(code.code(), code.fault(), message, null);
    }

    public static Failure of(Throwable thrown) {
        FreshetException error = FreshetException.from(thrown);
        ErrorCode code = error.errorCode();
        return new Failure(
                code.code(), code.fault(), error.getMessage(), error.position().orElse(null));
    }

    /** This failure as an answer to a user. Whoever's fault it was, the request was understood and is refused. */
    public FreshetException asRefusal() {
        return new Failure(code, Fault.USER, message, position).toException();
    }

    public FreshetException toException() {
        FreshetException error = new FreshetException(this, message);
        return position == null ? error : error.at(position);
    }
}
