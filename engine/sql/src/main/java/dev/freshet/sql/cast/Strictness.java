package dev.freshet.sql.cast;

/** What a cast does with a value that does not convert. */
enum Strictness {
    /** It fails. */
    ANSI,
    /** It gives null wherever {@link #ANSI} fails. */
    TRY,
    /** It follows {@link LaxCasts}. */
    LAX
}
