package dev.freshet.api.progress;

import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An input record that gave no row, and why.
 *
 * @param raw its bytes in Base64, if it has bytes
 * @param truncated whether the record is longer than {@code raw}
 * @param table the table that it was read for
 */
public record Reject(
        Reason reason,
        String record,
        @Nullable String raw,
        boolean truncated,
        String table,
        String origin,
        String detail) {
    /** The columns of the rows that a query's sink for rejects is given. */
    public static final StructType SCHEMA = StructType.of(
            new Field("queryName", SimpleType.STRING),
            new Field("batchId", SimpleType.BIGINT),
            new Field("rejectedAt", SimpleType.TIMESTAMP),
            new Field("tableName", SimpleType.STRING),
            new Field("reason", SimpleType.STRING),
            new Field("origin", SimpleType.STRING),
            new Field("detail", SimpleType.STRING),
            new Field("record", SimpleType.STRING),
            new Field("raw", SimpleType.BINARY),
            new Field("truncated", SimpleType.BOOLEAN));

    /** Why a record was set aside. */
    public enum Reason {
        MALFORMED;

        /** As users see it. */
        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
