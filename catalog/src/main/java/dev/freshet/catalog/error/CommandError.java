package dev.freshet.catalog.error;

/** The ways in which a SQL statement is refused by the catalog. The codes are Spark's error classes. */
public enum CommandError implements HttpErrorCode {
    SCHEMA_NOT_FOUND,
    TABLE_OR_VIEW_NOT_FOUND,
    TABLE_OR_VIEW_ALREADY_EXISTS,
    UNRESOLVED_COLUMN("UNRESOLVED_COLUMN.WITH_SUGGESTION"),
    UNRESOLVED_ROUTINE,
    ROUTINE_NOT_FOUND,
    ROUTINE_ALREADY_EXISTS,
    DUPLICATE_ROUTINE_PARAMETER_NAMES,
    NOT_A_VALID_DEFAULT_PARAMETER_POSITION("USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION"),
    WRONG_COMMAND_FOR_OBJECT_TYPE,
    EXPECT_TABLE_NOT_VIEW("EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE"),
    COLUMN_ALREADY_EXISTS,
    COLUMN_NOT_DEFINED_IN_TABLE,
    NON_PARTITION_COLUMN,
    TOO_MANY_DATA_COLUMNS("CREATE_VIEW_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS"),
    NOT_ENOUGH_DATA_COLUMNS("CREATE_VIEW_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS"),
    UNSUPPORTED_INSERT("UNSUPPORTED_INSERT.NOT_ALLOWED");

    private final String code;

    CommandError() {
        this.code = name();
    }

    CommandError(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }

    @Override
    public int status() {
        return 422;
    }
}
