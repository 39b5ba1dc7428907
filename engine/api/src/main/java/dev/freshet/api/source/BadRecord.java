package dev.freshet.api.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record that could not be decoded, or a whole input that could not. It is immutable. */
public final class BadRecord {
    /** The most bytes that are kept of one record. */
    public static final int MAX_RAW_BYTES = 64 << 10;

    private static final int MAX_TEXT_BYTES = 1000;

    private final String record;
    private final byte @Nullable [] raw;
    private final boolean truncated;
    private final String origin;
    private final String detail;

    /**
     * Describes what has no bytes of its own, such as a row of a database.
     *
     * @param record its text; empty if a whole input is at fault, such as a damaged file
     */
    public BadRecord(String record, String origin, String detail) {
        this(record, null, false, origin, detail);
    }

    private BadRecord(String record, byte @Nullable [] raw, boolean truncated, String origin, String detail) {
        this.record = record;
        this.raw = raw;
        this.truncated = truncated;
        this.origin = origin;
        this.detail = detail;
    }

    /** Describes the record between two indexes, and copies as much of it as is kept. */
    public static BadRecord of(byte[] bytes, int from, int to, String origin, String detail) {
        int length = to - from;
        String text = new String(bytes, from, Math.min(length, MAX_TEXT_BYTES), StandardCharsets.UTF_8);
        return new BadRecord(
                // Many stores of text, Postgres among them, cannot hold a zero.
                text.replace('\0', '\uFFFD') + (length > MAX_TEXT_BYTES ? "..." : ""),
                Arrays.copyOfRange(bytes, from, from + Math.min(length, MAX_RAW_BYTES)),
                length > MAX_RAW_BYTES,
                origin,
                detail);
    }

    /** Its text for people to read: cut short if it is long, and with U+FFFD for bytes that are no text. */
    public String record() {
        return record;
    }

    /** A copy of its first {@link #MAX_RAW_BYTES} bytes, if it has bytes. */
    public Optional<byte[]> raw() {
        return Optional.ofNullable(raw).map(byte[]::clone);
    }

    /** Whether the record is longer than {@link #raw}. */
    public boolean truncated() {
        return truncated;
    }

    /** Where it came from: a file and line, or a topic, partition and offset. */
    public String origin() {
        return origin;
    }

    /** What is wrong with it, and the remedy. */
    public String detail() {
        return detail;
    }

    /** Whether this stands for an unknown number of records, such as those of a damaged file. */
    public boolean isWholeInput() {
        return raw == null && record.isEmpty();
    }

    /** The error for a reader that must not go on past a bad record. */
    public FreshetException toException() {
        return new FreshetException(StandardError.MALFORMED_RECORD_IN_PARSING, origin + ": " + detail);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BadRecord that
                && record.equals(that.record)
                && Arrays.equals(raw, that.raw)
                && truncated == that.truncated
                && origin.equals(that.origin)
                && detail.equals(that.detail);
    }

    @Override
    public int hashCode() {
        return Objects.hash(record, origin, detail);
    }

    @Override
    public String toString() {
        return origin + ": " + detail + " [" + record + "]";
    }
}
