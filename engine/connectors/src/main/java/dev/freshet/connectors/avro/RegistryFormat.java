package dev.freshet.connectors.avro;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.avro.registry.RegisteredSchema;
import dev.freshet.connectors.avro.registry.SchemaRegistry;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Avro messages that start with the id of their schema in a registry. One instance serves one source or sink. */
public final class RegistryFormat extends AvroFormat {
    public static final Option<String> SUBJECT = Option.of(
            "schemaSubject",
            "The registry's subject for the values. By default, the topic's name and `-value`.",
            SchemaRegistry::subject);
    public static final Option<Registration> REGISTRATION = Option.choice(
                    "schemaRegistration",
                    "How the sink gets the id of its schema: register, lookUp or latest.",
                    Registration.class)
            .withDefault("register");

    /** How a sink comes by its schema's id. */
    public enum Registration {
        /** Adds the schema to the subject, unless it is there. */
        REGISTER,
        /** Needs the schema to be there. */
        LOOK_UP,
        /** Writes with the subject's latest schema. */
        LATEST
    }

    private final SchemaRegistry registry;
    private final List<String> topics;
    private @Nullable Target target;

    private record Target(Schema schema, int id) {}

    /** Makes a format whose subjects, unless one is given, are named for these topics. */
    public RegistryFormat(SchemaRegistry registry, List<String> topics) {
        this.registry = registry;
        this.topics = topics;
    }

    /** The columns of the subject's latest schema, or else of the newest message's. */
    @Override
    public StructType inferSchema(List<byte[]> messages, Options options, ZoneId timeZone) {
        Optional<StructType> declared = declaredColumns(options);
        if (declared.isPresent()) {
            return declared.get();
        }
        List<String> subjects = subjects(options);
        Optional<RegisteredSchema> found = firstFound(subjects.stream().map(registry::latest));
        if (found.isEmpty() && options.find(SUBJECT).isEmpty()) {
            found = firstFound(messages.stream()
                    .filter(message -> WireFormat.isFramed(message, 0, message.length))
                    .map(message -> registry.byId(WireFormat.id(message, 0))));
        }
        return SqlTypes.columns(
                parse(found.orElseThrow(() -> new FreshetException(
                        ConnectorError.UNABLE_TO_INFER_SCHEMA,
                        "The schema registry has none of the subjects " + subjects
                                + ". Name one in `schemaSubject`, or give the table a `schema`."))),
                options);
    }

    private static Optional<RegisteredSchema> firstFound(Stream<Optional<RegisteredSchema>> answers) {
        return answers.flatMap(Optional::stream).findFirst();
    }

    private List<String> subjects(Options options) {
        return options.find(SUBJECT)
                .map(List::of)
                .orElseGet(() -> topics.stream().map(topic -> topic + "-value").toList());
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        return new AvroDecoder(tableSchema, readSchema, options, registry);
    }

    /** The first call asks the registry, and settles the schema for all later ones. */
    @Override
    public synchronized Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        if (target == null) {
            target = findTarget(schema, options, subjects(options).get(0));
        }
        return new AvroEncoder(schema, target.schema(), Compression.UNCOMPRESSED, WireFormat.prefix(target.id()));
    }

    private Target findTarget(StructType columns, Options options, String subject) {
        if (options.get(REGISTRATION) == Registration.LATEST) {
            RegisteredSchema latest = registry.latest(subject).orElseThrow(() -> notRegistered(subject, "no schema"));
            return new Target(parse(latest), latest.id());
        }
        Schema schema = AvroTypes.EVOLVABLE.schemaFor(columns, options);
        // Looking up needs only the right to read.
        int id = registry.lookUp(subject, schema.toString()).orElseGet(() -> {
            if (options.get(REGISTRATION) == Registration.LOOK_UP) {
                throw notRegistered(subject, "no version that is " + schema);
            }
            return registry.register(subject, schema.toString());
        });
        return new Target(schema, id);
    }

    private static FreshetException notRegistered(String subject, String what) {
        return new FreshetException(
                AvroError.SCHEMA_REGISTRY_REQUEST_REFUSED,
                "The subject `" + subject + "` has " + what
                        + ". Register it first, or set `schemaRegistration` to register.");
    }

    private static Schema parse(RegisteredSchema registered) {
        try {
            return WireFormat.parse(registered);
        } catch (Malformed e) {
            throw new FreshetException(
                    AvroError.AVRO_INCOMPATIBLE_SCHEMA,
                    "The registry's entry " + registered.id() + " cannot be used as Avro: " + e.getMessage()
                            + ". Name another subject in `schemaSubject`.",
                    e);
        }
    }
}
