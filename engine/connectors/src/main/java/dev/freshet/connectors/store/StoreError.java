package dev.freshet.connectors.store;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;

/** What can go wrong in reaching a file system. */
public enum StoreError implements ErrorCode {
    FILE_SYSTEM_UNAVAILABLE(Fault.EXTERNAL),
    FILE_SYSTEM_ACCESS_DENIED(Fault.USER);

    private final Fault fault;

    StoreError(Fault fault) {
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
