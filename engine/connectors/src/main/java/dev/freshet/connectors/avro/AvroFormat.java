package dev.freshet.connectors.avro;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** Avro's container files, and messages that are one record without a schema or an id of one. */
public class AvroFormat implements Format {
    static final Option<Schema> AVRO_SCHEMA = Option.of(
            "avroSchema", "The Avro schema, in JSON. By default it follows from the columns.", Schemas::parseOption);
    static final Option<Long> RECURSIVE_FIELD_MAX_DEPTH = Option.number(
            "recursiveFieldMaxDepth", "How many levels of a record that contains itself become columns.", 1, 15);
    static final Option<Boolean> STABLE_UNION_NAMES = Option.flag(
                    "enableStableIdentifiersForUnionType",
                    "Whether the members of a union are named for their types, and not numbered.")
            .withDefault("false");
    static final Option<String> RECORD_NAME = Option.of(
                    "recordName", "The name of the record that a row becomes.", text -> name(text, Stream.of(text)))
            .withDefault("topLevelRecord");
    static final Option<String> RECORD_NAMESPACE = Option.of(
            "recordNamespace",
            "The namespace of that record.",
            text -> name(text, text.isEmpty() ? Stream.empty() : Stream.of(text.split("\\.", -1))));
    static final Option<Compression> COMPRESSION = Option.of(
                    "compression",
                    "How a file's blocks are compressed: uncompressed, deflate, snappy, bzip2, xz or zstandard.",
                    Compression::parse)
            .withDefault("snappy");

    private static String name(String text, Stream<String> parts) {
        if (!parts.allMatch(AvroTypes::isName)) {
            throw new IllegalArgumentException("an Avro name: letters, digits and '_', with no digit first");
        }
        return text;
    }

    /** The columns that the option {@code avroSchema} stands for, if it is given. */
    public static Optional<StructType> declaredColumns(Options options) {
        return options.find(AVRO_SCHEMA).map(schema -> SqlTypes.columns(schema, options));
    }

    /** Refuses columns that give no schema to read messages by, when there is no registry. */
    public static void checkBareMessages(StructType columns, Options options) {
        AvroTypes.SPARK.schemaFor(columns, options);
    }

    @Override
    public String name() {
        return "avro";
    }

    @Override
    public List<Option<?>> readOptions() {
        return List.of(AVRO_SCHEMA, RECURSIVE_FIELD_MAX_DEPTH, STABLE_UNION_NAMES, BadRecordPolicy.ON_BAD_RECORD);
    }

    @Override
    public List<Option<?>> writeOptions() {
        return List.of(AVRO_SCHEMA, RECORD_NAME, RECORD_NAMESPACE, COMPRESSION);
    }

    @Override
    public boolean isSelfDescribing() {
        return true;
    }

    @Override
    public String fileExtension(Options options) {
        return options.get(COMPRESSION).extension() + ".avro";
    }

    @Override
    public StructType inferSchema(SeekableByteChannel file, String origin, Options options, ZoneId timeZone)
            throws IOException {
        Optional<StructType> declared = declaredColumns(options);
        if (declared.isPresent()) {
            return declared.get();
        }
        try {
            FileWindow window = new FileWindow(Channels.newInputStream(file.position(0)), 0);
            return SqlTypes.columns(ContainerHeader.read(window).parseSchema(), options);
        } catch (Malformed e) {
            throw new FreshetException(ConnectorError.UNABLE_TO_INFER_SCHEMA, origin + ": " + notAvro(e), e);
        }
    }

    static String notAvro(Malformed cause) {
        return "The file cannot be read as an Avro container file: " + cause.getMessage()
                + ". Remove it, or leave it out with `pathGlobFilter`.";
    }

    @Override
    public StructType inferSchema(List<byte[]> messages, Options options, ZoneId timeZone) {
        return declaredColumns(options)
                .orElseThrow(() -> new FreshetException(
                        ConnectorError.UNABLE_TO_INFER_SCHEMA,
                        "Avro messages do not say what their fields are. Give the table `avroSchema` or a `schema`,"
                                + " or its connection `schema.registry.url`."));
    }

    @Override
    public void check(StructType schema) {
        schema.fields().forEach(field -> AvroTypes.check(field.name(), field.type()));
    }

    @Override
    public boolean splittable(Options options) {
        return true;
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        return new AvroDecoder(tableSchema, readSchema, options, null);
    }

    @Override
    public void checkWrite(StructType schema, Options options) {
        check(schema);
        encoder(schema, options, ZoneOffset.UTC);
    }

    @Override
    public Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        return new AvroEncoder(
                schema, AvroTypes.SPARK.schemaFor(schema, options), options.get(COMPRESSION), new byte[0]);
    }
}
