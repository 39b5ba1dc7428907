package dev.freshet.protocol.statement;

import dev.freshet.api.error.FreshetException;
import java.nio.charset.StandardCharsets;

/** How a result is spelled. */
public enum ResultFormat {
    /** One document, which is made whole before any of it is sent, and says whether it was cut short. */
    JSON("application/json"),
    NDJSON("application/x-ndjson"),
    CSV("text/csv;charset=UTF-8");

    private final String mediaType;

    ResultFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Whether rows are sent as they are found. */
    public boolean isStreamed() {
        return this != JSON;
    }

    /** Ends a result that failed part-way with its cause, as a line that a strict parser of the format refuses. */
    public byte[] failureLine(FreshetException failure) {
        String cause = "ERROR " + failure.errorCode().code() + ": " + failure.getMessage();
        // Not every CSV reader minds the open quote, and to one that does not the cause must be a single cell.
        String line = (this == CSV ? "\"" : "") + cause.replace('"', '\'').replaceAll("\\R", " ") + "\n";
        return line.getBytes(StandardCharsets.UTF_8);
    }
}
