package dev.freshet.replay.function;

/** How a call is run, and what its answer holds. */
enum Form {
    /** A value for each row. */
    SCALAR,
    /** Only a type, since the values depend on chance or on the time. */
    VOLATILE,
    /** A value for each group of rows. */
    AGGREGATE,
    /** A value for each row, which depends on the other rows. */
    WINDOW,
    /** Any number of rows for each row. */
    GENERATOR,
    /** The call is a whole query over the table {@code t}, with the columns {@code n} and {@code v0} in any order of rows. */
    QUERY;

    boolean sharesStatements() {
        return this != GENERATOR && this != QUERY;
    }
}
