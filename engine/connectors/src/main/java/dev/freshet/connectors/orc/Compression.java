package dev.freshet.connectors.orc;

/** The codecs that files are written with, by Spark's names for them. */
enum Compression {
    NONE,
    UNCOMPRESSED,
    SNAPPY,
    ZLIB,
    LZO,
    ZSTD,
    LZ4,
    BROTLI;

    boolean isNone() {
        return this == NONE || this == UNCOMPRESSED;
    }
}
