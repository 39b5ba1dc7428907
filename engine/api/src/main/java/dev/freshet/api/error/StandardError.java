package dev.freshet.api.error;

/** The kinds of error that several modules share. */
public enum StandardError implements ErrorCode {
    UNKNOWN_OPTION(Fault.USER),
    MISSING_OPTION(Fault.USER),
    INVALID_OPTION_VALUE(Fault.USER),
    DATA_SOURCE_NOT_FOUND(Fault.USER),
    UNSUPPORTED_FEATURE(Fault.USER),
    LIMIT_EXCEEDED(Fault.USER),
    MALFORMED_RECORD_IN_PARSING(Fault.USER),
    CANNOT_MERGE_SCHEMAS(Fault.USER),
    /** A run with a later epoch has taken over, and this one must write nothing more. */
    FENCED(Fault.EXTERNAL),
    IO_ERROR(Fault.EXTERNAL),
    INTERNAL_ERROR(Fault.INTERNAL);

    private final Fault fault;

    StandardError(Fault fault) {
        this.fault = fault;
    }

    @Override
    public String code() {
        return name();
    }

    @Override
    public Fault fault() {
        return fault;
    }
}
