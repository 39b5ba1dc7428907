package dev.freshet.connectors;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;

/** The kinds of error that sources and sinks raise. A query is started again after an external one only. */
public enum ConnectorError implements ErrorCode {
    UNABLE_TO_INFER_SCHEMA(Fault.USER),
    DATA_SOURCE_TABLE_SCHEMA_MISMATCH(Fault.USER),
    CONFLICTING_OPTIONS(Fault.USER),
    UNSUPPORTED_INSERT("UNSUPPORTED_INSERT.NOT_ALLOWED", Fault.USER),
    LOCATION_ALREADY_EXISTS(Fault.USER),
    COLUMN_ALREADY_EXISTS(Fault.USER),
    UNSUPPORTED_OUTPUT_MODE("STREAMING_OUTPUT_MODE.UNSUPPORTED_DATASOURCE", Fault.USER),
    PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA(Fault.USER),
    ALL_PARTITION_COLUMNS_NOT_ALLOWED(Fault.USER),
    INVALID_PARTITION_COLUMN_DATA_TYPE(Fault.USER),
    INVALID_PARTITION_VALUE(Fault.USER),
    PATH_NOT_FOUND(Fault.USER),
    INVALID_PATH(Fault.USER),
    FILE_NOT_EXIST("FAILED_READ_FILE.FILE_NOT_EXIST", Fault.USER),
    UNREADABLE_SPARK_METADATA(Fault.USER),
    /** Input that a query has yet to read is gone. Starting again would not bring it back. */
    DATA_LOSS(Fault.USER),
    /** A record that a connector keeps for itself is damaged, or was written by a later release. */
    UNREADABLE_BOOKKEEPING(Fault.INTERNAL),
    SOCKET_UNAVAILABLE(Fault.EXTERNAL),
    KAFKA_UNAVAILABLE(Fault.EXTERNAL),
    /** External, since the same query can run as soon as someone makes the topic. */
    KAFKA_TOPIC_NOT_FOUND(Fault.EXTERNAL),
    KAFKA_REQUEST_REFUSED(Fault.USER),
    KAFKA_COMMIT_UNKNOWN(Fault.USER),
    KAFKA_INVALID_RECORD(Fault.USER);

    private final String code;
    private final Fault fault;

    ConnectorError(Fault fault) {
        this.code = name();
        this.fault = fault;
    }

    ConnectorError(String code, Fault fault) {
        this.code = code;
        this.fault = fault;
    }

    @Override
    public String code() {
        return code;
    }

    @Override
    public Fault fault() {
        return fault;
    }
}
