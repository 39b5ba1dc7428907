package dev.freshet.connectors.parquet;

/** The codecs that files are written with, by Spark's names for them. */
enum Compression {
    NONE(""),
    UNCOMPRESSED(""),
    SNAPPY(".snappy"),
    GZIP(".gz"),
    LZO(".lzo"),
    BROTLI(".br"),
    LZ4(".lz4hadoop"),
    LZ4_RAW(".lz4raw"),
    ZSTD(".zstd");

    private final String extension;

    Compression(String extension) {
        this.extension = extension;
    }

    String extension() {
        return extension;
    }
}
