package dev.freshet.connectors.file.source;

import dev.freshet.api.format.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** How a file is compressed as a whole, going by its name. */
enum Compression {
    NONE,
    GZIP,
    UNSUPPORTED;

    private static final Pattern GZIP_NAME = Pattern.compile("(?i)\\.(gz|gzip)$");
    private static final Pattern OTHER_NAME = Pattern.compile("(?i)\\.(bz2|deflate|lz4|snappy|xz|zip|zst|zstd)$");
    private static final int GZIP_BUFFER_BYTES = 64 << 10;

    /** The name of a self-describing file, such as {@code a.parquet.gzip}, speaks of the compression inside it. */
    static Compression of(String name, Format format) {
        if (format.isSelfDescribing()) {
            return NONE;
        }
        if (GZIP_NAME.matcher(name).find()) {
            return GZIP;
        }
        return OTHER_NAME.matcher(name).find() ? UNSUPPORTED : NONE;
    }

    static InputStream gunzip(SeekableByteChannel file) throws IOException {
        return new GZIPInputStream(Channels.newInputStream(file), GZIP_BUFFER_BYTES);
    }
}
