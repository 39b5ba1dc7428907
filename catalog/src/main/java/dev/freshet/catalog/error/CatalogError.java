package dev.freshet.catalog.error;

/** The ways in which a request to the control plane is refused. */
public enum CatalogError implements HttpErrorCode {
    MALFORMED_REQUEST(400),
    UNKNOWN_FIELD(400),
    MISSING_FIELD(400),
    UNAUTHENTICATED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    NOT_ACCEPTABLE(406),
    ALREADY_EXISTS(409),
    HAS_DEPENDANTS(409),
    BREAKS_DEPENDANT(409),
    BREAKS_STORED_ROWS(409),
    CHECKPOINT_IN_USE(409),
    CONCURRENT_CHANGE(409),
    LAST_OWNER(409),
    PATH_CONFLICT(409),
    PRECONDITION_FAILED(412),
    REQUEST_TOO_LARGE(413),
    UNSUPPORTED_MEDIA_TYPE(415),
    INVALID_NAME(422),
    INVALID_FIELD_VALUE(422),
    INVALID_PATH(422),
    INVALID_CONNECTION(422),
    SECRET_IN_OPTIONS(422),
    TABLE_NOT_PUSHABLE(422),
    INVALID_TARGET_TABLE(422),
    QUERY_FEEDS_ITSELF(422),
    IDEMPOTENCY_KEY_REUSED(422),
    SECRETS_UNREADABLE(422),
    DATABASE_UNAVAILABLE(503);

    private final int status;

    CatalogError(int status) {
        this.status = status;
    }

    @Override
    public String code() {
        return name();
    }

    @Override
    public int status() {
        return status;
    }
}
