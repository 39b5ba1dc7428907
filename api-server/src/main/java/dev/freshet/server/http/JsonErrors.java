package dev.freshet.server.http;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Names;
import java.util.Collection;
import java.util.stream.Collectors;

/** Puts Jackson's errors in the API's words. They never repeat a value, which might be a secret. */
final class JsonErrors {
    private JsonErrors() {}

    static FreshetException explain(JsonProcessingException failure) {
        if (failure.getCause() instanceof FreshetException refusal) {
            return refusal;
        }
        if (failure instanceof StreamConstraintsException) {
            return CatalogError.MALFORMED_REQUEST.exception(
                    "The body is nested too deeply, or holds too long a name or number.");
        }
        if (failure instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            String field = mismatch.getPath().stream()
                    .map(step -> step.getFieldName() == null ? String.valueOf(step.getIndex()) : step.getFieldName())
                    .collect(Collectors.joining("."));
            return CatalogError.MALFORMED_REQUEST.exception(
                    "The field " + Names.quote(field) + " must be " + describe(mismatch.getTargetType()) + ".");
        }
        JsonLocation location = failure.getLocation();
        String place =
                location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
        String message = String.valueOf(failure.getOriginalMessage());
        return CatalogError.MALFORMED_REQUEST.exception("The body is not valid JSON" + place + ". " + hint(message));
    }

    private static String hint(String message) {
        if (message.startsWith("Duplicate field")) {
            return message + ".";
        }
        if (message.contains("UTF-8")) {
            return "Send it in UTF-8.";
        }
        if (message.contains("CTRL-CHAR")) {
            return "Inside a string, write a line break as \\n and a tab as \\t.";
        }
        return message.contains("end-of-input") ? "It ends too early." : "Check the quotes, commas and brackets there.";
    }

    private static String describe(Class<?> type) {
        if (type == String.class) {
            return "a string";
        }
        if (type == Long.class) {
            return "a whole number";
        }
        if (type == boolean.class || type == Boolean.class) {
            return "true or false";
        }
        return Collection.class.isAssignableFrom(type) ? "an array" : "an object";
    }
}
