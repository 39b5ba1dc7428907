package dev.freshet.connectors.avro;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How the blocks of a container file are compressed. */
enum Compression {
    UNCOMPRESSED("null", ""),
    DEFLATE("deflate", ".deflate"),
    SNAPPY("snappy", ".snappy"),
    BZIP2("bzip2", ".bzip2"),
    XZ("xz", ".xz"),
    ZSTANDARD("zstandard", ".zstandard");

    private final String codecName;
    private final String extension;

    Compression(String codecName, String extension) {
        this.codecName = codecName;
        this.extension = extension;
    }

    /**
     * Parses the option, which also takes the names that Parquet and ORC use.
     *
     * @throws IllegalArgumentException with what was expected
     */
    static Compression parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "uncompressed", "none" -> UNCOMPRESSED;
            case "zstd" -> ZSTANDARD;
            default ->
                ofCodec(text.strip().toLowerCase(Locale.ROOT))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "one of uncompressed, deflate, snappy, bzip2, xz, zstandard"));
        };
    }

    static Optional<Compression> ofCodec(String name) {
        return Stream.of(values()).filter(each -> each.codecName.equals(name)).findFirst();
    }

    /** The name in a file's header. */
    String codecName() {
        return codecName;
    }

    String extension() {
        return extension;
    }
}
