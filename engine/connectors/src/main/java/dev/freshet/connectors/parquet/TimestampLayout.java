package dev.freshet.connectors.parquet;

/** The ways to store a timestamp, by Spark's names for them. */
enum TimestampLayout {
    INT96,
    TIMESTAMP_MICROS,
    TIMESTAMP_MILLIS
}
