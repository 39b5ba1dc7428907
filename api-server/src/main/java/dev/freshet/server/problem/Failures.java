package dev.freshet.server.problem;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.store.DatabaseException;
import io.vertx.core.http.HttpClosedException;
import jakarta.ws.rs.WebApplicationException;
import java.nio.channels.ClosedChannelException;
import java.sql.SQLException;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Says what any failure means to the caller. What is unforeseen is logged, and shown only by a reference to the log. */
public final class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class);

    private Failures() {}

    public static FreshetException explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof FreshetException known) {
                if (known.errorCode().fault() == Fault.INTERNAL) {
                    LOG.error("A request failed", known);
                }
                return known;
            }
            if (cause instanceof HttpClosedException || cause instanceof ClosedChannelException) {
                return CatalogError.MALFORMED_REQUEST.exception(
                        "The connection closed before the request was complete.");
            }
            if (cause instanceof SQLException sql) {
                return ofDatabase(new DatabaseException(sql));
            }
        }
        if (failure instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
            return ofStatus(web.getResponse().getStatus());
        }
        return unforeseen(failure);
    }

    /** For a refusal by the framework, of which only the status is known. */
    static FreshetException ofStatus(int status) {
        return switch (status) {
            case 401 ->
                CatalogError.UNAUTHENTICATED.exception(
                        "Send a valid token in the header `Authorization: Bearer TOKEN`.");
            case 403 -> CatalogError.FORBIDDEN.exception("You may not use this route.");
            case 404 -> CatalogError.NOT_FOUND.exception("There is no such route. /q/openapi lists them all.");
            case 405 ->
                CatalogError.METHOD_NOT_ALLOWED.exception(
                        "This route does not take this method. /q/openapi lists those that it does.");
            case 406 ->
                CatalogError.NOT_ACCEPTABLE.exception(
                        "This route cannot answer as the Accept header asks. Accept application/json.");
            case 413 -> CatalogError.REQUEST_TOO_LARGE.exception("The request is too large. Send less at once.");
            case 415 ->
                CatalogError.UNSUPPORTED_MEDIA_TYPE.exception(
                        "This route takes JSON. Send the header `Content-Type: application/json`.");
            default ->
                CatalogError.MALFORMED_REQUEST.exception("The request's path, parameters or headers cannot be read.");
        };
    }

    private static FreshetException ofDatabase(DatabaseException failure) {
        if (failure.isLostRace()) {
            return CatalogError.CONCURRENT_CHANGE.exception(
                    "Another request changed the same thing at the same time. Try again.");
        }
        if (failure.isOutage()) {
            LOG.warnf("Postgres is unavailable: %s", failure.getMessage());
            return CatalogError.DATABASE_UNAVAILABLE.exception(
                    "The server cannot use its database at the moment. Try again shortly.");
        }
        return unforeseen(failure);
    }

    private static FreshetException unforeseen(Throwable failure) {
        UUID reference = UUID.randomUUID();
        LOG.errorf(failure, "A request failed (reference %s)", reference);
        ErrorCode code = FreshetException.from(failure).errorCode();
        String what = code == StandardError.IO_ERROR ? "could not read or write" : "met an error of its own";
        return new FreshetException(
                code, "The server " + what + ". Its log has the cause, under the reference " + reference + ".");
    }
}
