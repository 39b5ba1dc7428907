package dev.freshet.connectors.jdbc;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;

/** The kinds of error that databases cause. A query is started again after an external one only. */
public enum JdbcError implements ErrorCode {
    /** The database does not answer, is short of something, or gave a transaction up. */
    JDBC_UNAVAILABLE(Fault.EXTERNAL),
    JDBC_LOGIN_REFUSED(Fault.USER),
    JDBC_TABLE_NOT_FOUND(Fault.USER),
    JDBC_COLUMN_NOT_FOUND(Fault.USER),
    /** A value does not fit its column, or a row breaks a constraint. */
    JDBC_INVALID_ROW(Fault.USER),
    JDBC_REQUEST_REFUSED(Fault.USER),
    /** The checkpoint was made for another table or column, or is older than what the sink has committed. */
    JDBC_CHECKPOINT_MISMATCH(Fault.USER);

    private final Fault fault;

    JdbcError(Fault fault) {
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

    public FreshetException exception(String message) {
        return new FreshetException(this, message);
    }
}
