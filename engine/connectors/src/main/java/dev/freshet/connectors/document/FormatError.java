package dev.freshet.connectors.document;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;

/** The kinds of error in choosing a record format. */
public enum FormatError implements ErrorCode {
    UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
    INVALID_CORRUPT_RECORD_TYPE;

    @Override
    public String code() {
        return name();
    }

    @Override
    public Fault fault() {
        return Fault.USER;
    }
}
