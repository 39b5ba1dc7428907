package dev.freshet.connectors.kafka;

import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.RecordFormats;
import dev.freshet.connectors.avro.RegistryFormat;
import dev.freshet.connectors.avro.registry.RegistryOptions;
import dev.freshet.connectors.avro.registry.SchemaRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The record formats that a value may have, and the options that come with them. */
public final class ValueFormats {
    private static final String AVRO = "avro";
    private static final String[] NAMES = {"json", "csv", AVRO};

    public static final Option<String> VALUE_FORMAT = ClientProperties.oneOf(
            "valueFormat", "The format in which each value is one row: json, csv or avro.", NAMES);
    private static final Option<Boolean> USE_SCHEMA_REGISTRY = Option.flag(
            "useSchemaRegistry",
            "Whether Avro values start with the id of their schema. By default, if the connection has a registry.");

    private ValueFormats() {}

    /** A connector's own options, the client properties, and the options of every value format. */
    public static List<Option<?>> allOptions(List<Option<?>> own, Function<Format, List<Option<?>>> optionsOf) {
        List<Option<?>> options = new ArrayList<>(own);
        options.addAll(List.of(VALUE_FORMAT, USE_SCHEMA_REGISTRY, RegistryFormat.SUBJECT));
        options.addAll(ClientProperties.OPTIONS);
        options.addAll(RegistryOptions.OPTIONS);
        // That one is for files. Messages are compressed by `kafka.compression.type`.
        return RecordFormats.withOptions(options, optionsOf, NAMES).stream()
                .filter(option -> !option.name().equals("compression"))
                .toList();
    }

    /** The format for checking a definition, which never asks a registry. */
    public static Optional<Format> check(Options options) {
        if (usesRegistry(options)) {
            RegistryOptions.check(options);
        }
        return options.find(VALUE_FORMAT).map(RecordFormats::named);
    }

    /** The format for one source or sink of these topics. */
    public static Optional<Format> open(Options options, List<String> topics) {
        return usesRegistry(options)
                ? Optional.of(new RegistryFormat(new SchemaRegistry(options), topics))
                : options.find(VALUE_FORMAT).map(RecordFormats::named);
    }

    public static boolean isAvro(Options options) {
        return options.find(VALUE_FORMAT).equals(Optional.of(AVRO));
    }

    public static boolean usesRegistry(Options options) {
        return isAvro(options)
                && options.find(USE_SCHEMA_REGISTRY).orElseGet(() -> RegistryOptions.namesRegistry(options));
    }
}
