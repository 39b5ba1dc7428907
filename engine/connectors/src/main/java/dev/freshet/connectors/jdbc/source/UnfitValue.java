package dev.freshet.connectors.jdbc.source;

/** A value that its column's declared type cannot hold. It costs one row, so it has no stack trace. */
final class UnfitValue extends Exception {
    private static final long serialVersionUID = 1L;

    UnfitValue() {
        super(null, null, false, false);
    }
}
