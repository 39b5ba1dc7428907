package dev.freshet.sql.function;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.ExpressionError;
import java.util.List;

/** The options that say what {@code from_json} and {@code from_csv} make of a text that does not fit the schema. */
public final class Malformed {
    private enum Mode {
        PERMISSIVE,
        DROP_MALFORMED,
        FAIL_FAST
    }

    private static final Option<Mode> MODE = Option.choice(
                    "mode", "PERMISSIVE gives NULL for what cannot be read, and FAILFAST fails the query.", Mode.class)
            .withDefault("PERMISSIVE");

    public static final Option<String> CORRUPT_FIELD = Option.text(
                    "columnNameOfCorruptRecord",
                    "The string field, if the schema has it, that receives a malformed text.")
            .withDefault("_corrupt_record");

    public static final List<Option<?>> OPTIONS = List.of(MODE, CORRUPT_FIELD);

    private Malformed() {}

    /** Refuses the mode that only a table can have. */
    public static void checkMode(CallSite call, Options options) {
        if (options.get(MODE) == Mode.DROP_MALFORMED) {
            throw ExpressionError.PARSE_MODE_UNSUPPORTED.exception(
                    "`" + call.name() + "` cannot drop a row. Use the mode PERMISSIVE, and filter the result.");
        }
    }

    public static boolean failsFast(Options options) {
        return options.get(MODE) == Mode.FAIL_FAST;
    }

    /** The index of the field that receives a malformed text, or -1. */
    public static int corruptField(DataType type, Options options) {
        return type instanceof StructType struct
                ? struct.fields().indexOf(new Field(options.get(CORRUPT_FIELD), SimpleType.STRING))
                : -1;
    }

    public static FreshetException failure(String text, String format, DataType type) {
        return new FreshetException(
                StandardError.MALFORMED_RECORD_IN_PARSING,
                ExpressionError.quote(text) + " is not " + format + " that fits " + type.sql()
                        + ". Use the mode PERMISSIVE to get NULL instead.");
    }
}
