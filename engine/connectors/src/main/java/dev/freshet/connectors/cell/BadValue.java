package dev.freshet.connectors.cell;

import dev.freshet.api.type.DataType;
import org.jspecify.annotations.Nullable;

/** A value that does not fit its column. It has no stack trace, since bad data must stay cheap to pass over. */
public final class BadValue extends RuntimeException {
    /** The remedy that always works. */
    public static final String CORRECT_IT = "Correct the value, or declare the column as string and use try_cast.";

    private static final long serialVersionUID = 1L;
    private static final int MAX_SHOWN_CHARACTERS = 80;

    private final String problem;
    private @Nullable String column;

    /**
     * Describes a value.
     *
     * @param cause completes "the value ...", such as "is not a number"
     */
    public BadValue(DataType type, String value, String cause, String remedy) {
        super(null, null, false, false);
        problem = "is " + shortened(type.sql()) + ", but the value '" + shortened(value) + "' " + cause + ". " + remedy;
    }

    /** Describes a whole record, of which no one column is at fault. */
    public BadValue(String problem) {
        super(null, null, false, false);
        this.problem = problem;
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= MAX_SHOWN_CHARACTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN_CHARACTERS)) + "...";
    }

    /** Adds the name of the column, or of the next field outwards. */
    public BadValue within(String name) {
        column = column == null ? name : name + "." + column;
        return this;
    }

    @Override
    public String getMessage() {
        return column == null ? problem : "The column `" + column + "` " + problem;
    }
}
