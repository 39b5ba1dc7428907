package dev.freshet.connectors.avro;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/** What a container file starts with: its schema, its codec, and the marker that follows the header and every block. */
final class ContainerHeader {
    static final int MARKER_BYTES = 16;

    private static final byte[] MAGIC = {'O', 'b', 'j', 1};
    private static final String SCHEMA_KEY = "avro.schema";
    private static final String CODEC_KEY = "avro.codec";
    private static final int MAX_BYTES = 16 << 20;

    private final String schemaText;
    private final Compression compression;
    private final byte[] marker;

    ContainerHeader(String schemaText, Compression compression, byte[] marker) {
        this.schemaText = schemaText;
        this.compression = compression;
        this.marker = marker;
    }

    /** Moves the window to the first block, or throws {@link Malformed} and leaves it in place. */
    static ContainerHeader read(FileWindow window) throws IOException {
        if (!window.request(MAGIC.length) || !window.holds(MAGIC, 0)) {
            throw new Malformed("it does not start as one does");
        }
        for (int wanted = 4 << 10; ; wanted *= 4) {
            boolean hasMore = window.request(wanted) && wanted < MAX_BYTES;
            AvroInput input = new AvroInput().reset(window.bytes(), window.start() + MAGIC.length, window.end());
            Map<String, String> metadata;
            byte[] marker;
            try {
                metadata = readMetadata(input);
                marker = Arrays.copyOfRange(input.bytes(), input.take(MARKER_BYTES), input.position());
            } catch (Malformed e) {
                if (hasMore) {
                    continue;
                }
                throw new Malformed("its header is damaged, cut short or over " + (MAX_BYTES >> 20) + " MiB");
            }
            Compression compression = Compression.ofCodec(metadata.getOrDefault(CODEC_KEY, "null"))
                    .orElseThrow(() -> new Malformed("its codec is none of deflate, snappy, bzip2, xz and zstandard"));
            window.advance(input.position() - window.start());
            return new ContainerHeader(metadata.getOrDefault(SCHEMA_KEY, ""), compression, marker);
        }
    }

    private static Map<String, String> readMetadata(AvroInput input) {
        Map<String, String> metadata = new HashMap<>();
        for (int count = input.readItemCount(1); count > 0; count = input.readItemCount(1)) {
            for (int index = 0; index < count; index++) {
                String key = readString(input);
                String value = readString(input);
                if (key.equals(SCHEMA_KEY) || key.equals(CODEC_KEY)) {
                    metadata.put(key, value);
                }
            }
        }
        return metadata;
    }

    private static String readString(AvroInput input) {
        int from = input.take(input.readLong());
        return new String(input.bytes(), from, input.position() - from, StandardCharsets.UTF_8);
    }

    void write(AvroOutput output) {
        output.buffer().append(MAGIC);
        output.writeLong(2);
        List.of(SCHEMA_KEY, schemaText, CODEC_KEY, compression.codecName()).forEach(output::writeString);
        output.writeLong(0);
        output.buffer().append(marker);
    }

    String schemaText() {
        return schemaText;
    }

    Schema parseSchema() {
        return Schemas.parseWritten(List.of(schemaText));
    }

    Compression compression() {
        return compression;
    }

    byte[] marker() {
        return marker;
    }
}
