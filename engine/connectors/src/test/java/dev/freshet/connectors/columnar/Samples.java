package dev.freshet.connectors.columnar;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.Decoded;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;

/** Writes and reads whole files in memory. */
public final class Samples {
    private Samples() {}

    /** A struct from names and types in turn. */
    public static StructType struct(Object... pairs) {
        return new StructType(IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> new Field((String) pairs[2 * i], (DataType) pairs[2 * i + 1]))
                .toList());
    }

    /** Encodes rows a hundred at a time. */
    public static byte[] write(Format format, StructType schema, List<Row> rows, String... options) throws IOException {
        Decoded.options(options).check(format.writeOptions(), format.name());
        Encoder encoder = format.encoder(schema, Decoded.options(options), ZoneOffset.UTC);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        encoder.begin(file);
        for (int from = 0; from < rows.size(); from += 100) {
            encoder.encode(Chunk.of(schema, rows.subList(from, Math.min(rows.size(), from + 100))), file);
        }
        encoder.end(file);
        return file.toByteArray();
    }

    /** Rows as {@link Decoded#rows} spells them. */
    public static List<String> spelled(StructType schema, List<Row> rows) {
        Decoded decoded = new Decoded(schema);
        decoded.accept(Chunk.of(schema, rows));
        return decoded.rows();
    }

    public static StructType infer(Format format, Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return format.inferSchema(channel, "test", Options.NONE, ZoneOffset.UTC);
        }
    }
}
