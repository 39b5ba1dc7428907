package dev.freshet.connectors.kafka.sink;

/** What to do with a replayed batch so old that Kafka would have forgotten its commit. */
enum UnknownCommit {
    FAIL,
    /** May repeat its rows. */
    WRITE,
    /** May lose its rows. */
    SKIP
}
