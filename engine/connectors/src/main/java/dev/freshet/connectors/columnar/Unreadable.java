package dev.freshet.connectors.columnar;

import dev.freshet.api.column.Column;
import dev.freshet.api.type.DataType;
import java.util.Objects;

/** Says why a file, or a part of it, cannot become rows. The message is for the user, and includes the remedy. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unreadable(String message) {
        super(message);
    }

    private Unreadable(String message, Throwable cause) {
        super(message, cause);
    }

    /** A column whose type in the file is not the table's, and does not widen to it. */
    public static Unreadable mismatch(String column, DataType stored, DataType declared) {
        return new Unreadable("The column `" + column + "` is " + stored.sql() + " in the file, which does not fit "
                + declared.sql() + ". Declare it as " + stored.sql() + " and cast it in the query.");
    }

    /** Refuses a null among the keys of a column of maps. */
    public static void requireKeys(String column, Column keys) {
        for (int i = 0; keys.nulls() != null && i < keys.size(); i++) {
            if (keys.isNull(i)) {
                throw new Unreadable(
                        "A map in the column `" + column + "` has a null key. Write the file again without it.");
            }
        }
    }

    /** A stored number that stands for a time which no value of its type reaches. */
    public static Unreadable outOfRange(String column, long number, DataType type) {
        return new Unreadable("The column `" + column + "` holds the number " + number + ", which is out of range for "
                + type.sql() + ". Write the file again without it.");
    }

    /** Types nested past the limit. */
    public static Unreadable tooDeep() {
        return new Unreadable(
                "The file's types are nested over " + ColumnarFormat.MAX_DEPTH + " deep. Write it flatter.");
    }

    /** More bytes than one column of a chunk can hold. */
    public static Unreadable tooManyBytes() {
        return new Unreadable("A few rows hold over 1 GiB in one column. Write the file with smaller values.");
    }

    /** A column that no SQL type can hold. */
    public static Unreadable unsupported(String column, String stored) {
        return new Unreadable("The column `" + column + "` is " + stored + " in the file, and no SQL type holds that. "
                + "Give the table a schema without that column, or write it as another type.");
    }

    /**
     * Explains any failure of decoding. Libraries report damage through exceptions of every kind.
     *
     * @param subject what was being decoded, as the start of a sentence
     */
    public static Unreadable from(Exception failure, String subject) {
        if (failure instanceof Unreadable known) {
            return known;
        }
        String reason = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        return new Unreadable(
                subject + " is damaged or cut short ("
                        + reason.lines().findFirst().orElse("")
                        + "). Put a whole copy of the file there under a new name.",
                failure);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
