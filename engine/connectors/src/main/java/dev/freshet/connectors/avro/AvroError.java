package dev.freshet.connectors.avro;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;

/** The kinds of error in reading and writing Avro. */
public enum AvroError implements ErrorCode {
    /** An Avro schema and some columns do not go together. */
    AVRO_INCOMPATIBLE_SCHEMA(Fault.USER),
    AVRO_CANNOT_WRITE_NULL_FIELD(Fault.USER),
    AVRO_CANNOT_WRITE_VALUE(Fault.USER),
    SCHEMA_REGISTRY_UNAVAILABLE(Fault.EXTERNAL),
    SCHEMA_REGISTRY_REQUEST_REFUSED(Fault.USER);

    private final Fault fault;

    AvroError(Fault fault) {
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
