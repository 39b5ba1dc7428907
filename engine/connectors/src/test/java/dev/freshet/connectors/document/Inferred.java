package dev.freshet.connectors.document;

import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Infers a schema from text, as a table does from its files or messages. */
public final class Inferred {
    private Inferred() {}

    public static StructType schema(Format format, List<byte[]> documents, String... pairs) {
        Options options = Decoded.options(pairs);
        options.check(format.readOptions(), format.name());
        List<StructType> schemas = new ArrayList<>();
        for (byte[] document : documents) {
            try {
                schemas.add(format.inferSchema(new ByteArrayInputStream(document), "test", options, ZoneOffset.UTC));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return format.mergeSchemas(schemas);
    }

    public static StructType schema(Format format, String document, String... options) {
        return schema(format, utf8(document), options);
    }

    public static List<byte[]> utf8(String... texts) {
        return Stream.of(texts)
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
    }
}
