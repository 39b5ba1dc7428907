package dev.freshet.protocol.statement;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import java.math.BigDecimal;
import java.time.Duration;

/** The limits that a statement can pass while it runs. */
public enum StatementError implements ErrorCode {
    STATEMENT_TIMED_OUT,
    RESULT_TOO_LARGE;

    public static FreshetException timedOut(Duration limit) {
        String seconds =
                BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
        return new FreshetException(
                STATEMENT_TIMED_OUT,
                "The statement was cancelled at its time limit of " + seconds
                        + " s. Have it read less, or raise `timeout` in the request.");
    }

    @Override
    public String code() {
        return name();
    }

    @Override
    public Fault fault() {
        return Fault.USER;
    }
}
