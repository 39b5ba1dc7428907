package dev.freshet.catalog.connection;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Fields;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.storage.Location;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A type of connection, and the options that it takes. */
record ConnectionType(String name, List<Option<?>> options, List<String> required) {
    static final Option<Location> ROOT = Option.of(
            "uri", "The folder to which paths are relative, as an absolute path or a URI.", ConnectionType::root);

    static final String FILESYSTEM = "filesystem";

    private static final Map<String, List<String>> REQUIRED = Map.of(
            FILESYSTEM, List.of(ROOT.name()), "kafka", List.of("kafka.bootstrap.servers"), "jdbc", List.of("url"));

    /** A table reads its whole resolved path as a glob, so one in the root would match folders beside the root. */
    private static Location root(String text) {
        Location root = Location.parse(text);
        if (root.text().replaceFirst("^[^/]+://[^/]*", "").matches(".*[*?\\[{\\\\].*")) {
            throw new IllegalArgumentException("one folder, whose path has none of the characters * ? [ { \\");
        }
        return root;
    }

    /** A type takes the options of the connectors that name it, but no path. */
    static ConnectionType named(String given, Plugins plugins) {
        Map<String, List<Connector>> types = Stream.concat(
                        plugins.sources().stream().map(Connector::of),
                        plugins.sinks().stream().map(Connector::of))
                .filter(connector -> connector.connectionType().isPresent())
                .collect(Collectors.groupingBy(
                        connector -> connector.connectionType().orElseThrow(), TreeMap::new, Collectors.toList()));
        String name = Fields.choice(given, "type", List.copyOf(types.keySet()));
        List<Connector> connectors = types.getOrDefault(name, List.of());
        Stream<Option<?>> options = connectors.stream()
                .flatMap(connector -> connector.options().stream())
                .filter(option -> option.kind() != Option.Kind.PATH);
        if (name.equals(FILESYSTEM)) {
            // What all formats share is the way to the files. Their other options are about what a file holds.
            options = Stream.concat(
                    Stream.of(ROOT),
                    options.filter(option -> connectors.stream().allMatch(connector -> connector.declares(option))));
        }
        return new ConnectionType(name, options.toList(), REQUIRED.getOrDefault(name, List.of()));
    }

    /** Any option may be kept secret, such as a user's name beside the password, except the address itself. */
    void check(Map<String, String> plainOptions, Map<String, String> secretOptions) {
        String label = "a " + name + " connection";
        Options plain = new Options(plainOptions);
        for (Option<?> option : options) {
            if (option.kind() == Option.Kind.SECRET && plain.values().containsKey(option.name())) {
                throw Connector.secretInOptions(option);
            }
        }
        plain.check(options, label);
        for (String needed : required) {
            if (!plain.values().containsKey(needed)) {
                throw new FreshetException(
                        StandardError.MISSING_OPTION,
                        "A " + name + " connection needs `" + needed + "` in its `options`.");
            }
        }
        for (String secret : secretOptions.keySet()) {
            if (plain.values().containsKey(secret)) {
                throw CatalogError.INVALID_CONNECTION.exception(
                        Names.quote(secret) + " is in both `options` and `secrets`. Keep one.");
            }
        }
        new Options(secretOptions)
                .check(
                        options.stream()
                                .<Option<?>>map(option -> option.withKind(Option.Kind.SECRET))
                                .toList(),
                        label);
    }
}
