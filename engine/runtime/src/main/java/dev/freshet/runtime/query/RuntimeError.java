package dev.freshet.runtime.query;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;

/** Why the runtime could not do what was asked. */
public enum RuntimeError implements ErrorCode {
    QUERY_STOPPED(Fault.USER),
    OUT_OF_MEMORY(Fault.USER);

    private final Fault fault;

    RuntimeError(Fault fault) {
        this.fault = fault;
    }

    /** Any failure as an error for the user. */
    public static FreshetException classify(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return new FreshetException(
                    OUT_OF_MEMORY,
                    "The runner ran out of memory in this query. Make fewer or smaller strings and arrays for each row, bound its state"
                            + " with a watermark, read less in each batch, or give the runner a larger heap.",
                    failure);
        }
        return FreshetException.from(failure);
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
