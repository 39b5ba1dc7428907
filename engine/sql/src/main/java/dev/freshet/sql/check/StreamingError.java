package dev.freshet.sql.check;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;

/** Why a valid query cannot run as a stream. */
enum StreamingError implements ErrorCode {
    OUTPUT_MODE("STREAMING_OUTPUT_MODE.UNSUPPORTED_OPERATION"),
    OPERATION("UNSUPPORTED_STREAMING_OPERATION"),
    NON_TIME_WINDOW("NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING"),
    NO_STREAM("WRITE_STREAM_NOT_ALLOWED"),
    MULTIPLE_EVENT_TIME_COLUMNS("MULTIPLE_EVENT_TIME_COLUMNS"),
    WATERMARK_REDEFINED("WATERMARK_REDEFINED");

    private final String code;

    StreamingError(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }

    @Override
    public Fault fault() {
        return Fault.USER;
    }

    FreshetException at(Position position, String message) {
        return new FreshetException(this, message).at(position);
    }
}
