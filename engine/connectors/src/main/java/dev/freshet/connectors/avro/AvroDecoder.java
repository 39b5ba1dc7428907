package dev.freshet.connectors.avro;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.MessageRows;
import dev.freshet.connectors.avro.registry.SchemaRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads container files, each by the schema in its header, and messages that are one bare record. */
final class AvroDecoder implements Decoder {
    private static final int MAX_CACHED_READERS = 256;

    private final StructType tableSchema;
    private final StructType readSchema;
    private final Options options;
    private final Optional<Schema> expected;
    private final @Nullable SchemaRegistry registry;
    private final AvroInput input = new AvroInput();

    /** By the text of a file's schema, or by a registry's id. */
    private final Map<Object, RowReader> readers = new HashMap<>();

    private @Nullable RowReader lastMessageReader;
    private int lastId;

    AvroDecoder(StructType tableSchema, StructType readSchema, Options options, @Nullable SchemaRegistry registry) {
        this.tableSchema = tableSchema;
        this.readSchema = readSchema;
        this.options = options;
        this.registry = registry;
        expected = options.find(AvroFormat.AVRO_SCHEMA);
    }

    @Override
    public void decode(InputStream document, String origin, RowOutput output) throws IOException {
        FileWindow window = new FileWindow(document, 0);
        MessageRows rows = new MessageRows(readSchema, Chunk.TARGET_ROWS, output);
        Optional<ContainerHeader> header = open(window, origin, output::reject);
        if (header.isPresent()) {
            new BlockReader(header.get(), readerOf(header.get()), origin, rows).read(window, Long.MAX_VALUE);
        }
    }

    @Override
    public void decodeRange(SeekableByteChannel file, long from, long to, String origin, RowOutput output)
            throws IOException {
        FileWindow window = new FileWindow(Channels.newInputStream(file.position(0)), 0);
        MessageRows rows = new MessageRows(readSchema, Chunk.TARGET_ROWS, output);
        Optional<ContainerHeader> header = open(window, origin, from == 0 ? output::reject : unused -> {});
        if (header.isEmpty()) {
            return;
        }
        if (from > window.offset()) {
            long earliestMarker = from - ContainerHeader.MARKER_BYTES;
            window = new FileWindow(Channels.newInputStream(file.position(earliestMarker)), earliestMarker);
            window.skipPast(header.get().marker(), to);
        }
        new BlockReader(header.get(), readerOf(header.get()), origin, rows).read(window, to);
    }

    /** The header of a file whose records can be read. Any other file, unless it is empty, is a reject. */
    private Optional<ContainerHeader> open(FileWindow window, String origin, Consumer<BadRecord> rejects)
            throws IOException {
        if (!window.request(1)) {
            return Optional.empty();
        }
        try {
            ContainerHeader header = ContainerHeader.read(window);
            readerOf(header);
            return Optional.of(header);
        } catch (Malformed e) {
            rejects.accept(new BadRecord("", origin, AvroFormat.notAvro(e)));
            return Optional.empty();
        }
    }

    private RowReader readerOf(ContainerHeader header) {
        return cached(header.schemaText(), header::parseSchema);
    }

    private RowReader cached(Object key, Supplier<Schema> schema) {
        if (readers.size() > MAX_CACHED_READERS) {
            readers.clear();
        }
        return readers.computeIfAbsent(key, unused -> readerOf(schema.get()));
    }

    private RowReader readerOf(Schema written) {
        return ValueReaders.ofRows(written, expected.orElse(written), tableSchema, readSchema);
    }

    @Override
    public @Nullable String decodeMessage(byte[] message, int from, int to, StructBuilder rows) {
        if (registry != null && !WireFormat.isFramed(message, from, to)) {
            return "The message does not start with a zero byte and the id of a schema. If the topic holds plain Avro,"
                    + " set `useSchemaRegistry` to false.";
        }
        int size = rows.size();
        try {
            RowReader reader = registry == null ? plainReader() : readerOf(registry, WireFormat.id(message, from));
            input.reset(message, registry == null ? from : from + WireFormat.PREFIX_BYTES, to);
            String problem = reader.read(input, to, rows);
            if (input.position() < to) {
                rows.truncate(size);
                throw new Malformed((to - input.position()) + " bytes follow the record");
            }
            return problem;
        } catch (Malformed e) {
            return "The message cannot be read as Avro: " + e.getMessage() + ". " + remedy(message, from, to);
        }
    }

    private String remedy(byte[] message, int from, int to) {
        if (registry != null) {
            return "Check that its producer uses this registry, and wrote with the schema "
                    + WireFormat.id(message, from) + ".";
        }
        return "`avroSchema` must be exactly the schema that it was written with."
                + (WireFormat.isFramed(message, from, to)
                        ? " If its producer uses a schema registry, give the connection `schema.registry.url`."
                        : "");
    }

    private RowReader plainReader() {
        if (lastMessageReader == null) {
            lastMessageReader = readerOf(AvroTypes.SPARK.schemaFor(tableSchema, options));
        }
        return lastMessageReader;
    }

    private RowReader readerOf(SchemaRegistry known, int id) {
        if (lastMessageReader == null || id != lastId) {
            lastMessageReader = cached(
                    id,
                    () -> WireFormat.parse(known.byId(id)
                            .orElseThrow(() -> new Malformed("the registry has no schema with the id " + id))));
            lastId = id;
        }
        return lastMessageReader;
    }
}
