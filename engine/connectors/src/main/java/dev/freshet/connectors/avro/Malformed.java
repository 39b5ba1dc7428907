package dev.freshet.connectors.avro;

/** Bytes that are not what their schema says. It has no stack trace, since bad data must stay cheap to pass over. */
final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The problem is a clause, such as "it ends too early". */
    Malformed(String problem) {
        super(problem, null, false, false);
    }
}
