package dev.freshet.catalog.connection;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.storage.Location;
import dev.freshet.catalog.storage.RelativePath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A format of table or sink, as far as its options go, with the rules on who may give which.
 *
 * @param label such as "a kafka table"
 */
public record Connector(String label, List<Option<?>> options, Optional<String> connectionType) {
    public static Connector of(SourceProvider source) {
        return new Connector("a table of format " + source.format(), source.options(), source.connectionType());
    }

    /** A table also takes the options with which statements write to it. */
    public static Connector ofTable(String format, Plugins plugins) {
        Connector source = of(plugins.source(format));
        Stream<Option<?>> forWriting = plugins.tableSink(format).stream()
                .flatMap(sink -> sink.tableOptions().stream())
                .filter(option -> !source.declares(option));
        return new Connector(
                source.label, Stream.concat(source.options.stream(), forWriting).toList(), source.connectionType);
    }

    public static Connector of(SinkProvider sink) {
        return new Connector("a sink of format " + sink.format(), sink.options(), sink.connectionType());
    }

    boolean declares(Option<?> option) {
        return options.stream().anyMatch(own -> own.name().equals(option.name()));
    }

    /** Refuses options that are unknown, and those that this caller may not give. */
    public void admit(Caller caller, Map<String, String> given) {
        Options values = new Options(given);
        for (Option<?> option : options) {
            String value = values.values().get(option.name());
            if (value != null) {
                admit(caller, option, value);
            }
        }
        values.check(options, label);
    }

    /** Whether only an administrator may give these options. */
    public boolean needsAdmin(Map<String, String> given) {
        Map<String, String> values = new Options(given).values();
        return options.stream().anyMatch(option -> {
            String value = values.get(option.name());
            return value != null
                    && (option.kind() == Option.Kind.RESTRICTED
                            || (option.kind() == Option.Kind.PATH && Location.isAbsolute(value)));
        });
    }

    private void admit(Caller caller, Option<?> option, String value) {
        if (option.kind() == Option.Kind.SECRET) {
            throw secretInOptions(option);
        }
        if (option.kind() == Option.Kind.RESTRICTED) {
            caller.requireAdmin("give the option `" + option.name() + "`. Ask one "
                    + connectionType
                            .map(type -> "for a " + type + " connection, and name that in `connection`")
                            .orElse("to define this for you"));
        }
        if (option.kind() == Option.Kind.PATH && Location.isAbsolute(value)) {
            caller.requireAdmin("give an absolute path or a URI. Make `" + option.name()
                    + "` relative to a connection, or to the catalog's own folder");
        }
    }

    static FreshetException secretInOptions(Option<?> option) {
        return CatalogError.SECRET_IN_OPTIONS.exception(
                "`" + option.name() + "` is a secret, and every member of the catalog"
                        + " can read `options`. Put it in the `secrets` of a connection.");
    }

    /**
     * The options as the engine takes them: with the connection's, and with absolute paths.
     *
     * @param given options that were admitted
     * @param folder where relative paths start, unless the connection has a root
     */
    Options resolve(Map<String, String> given, @Nullable OpenConnection connection, Location folder) {
        Options own = new Options(given);
        Options shared = connection == null ? Options.NONE : optionsOf(connection, own);
        Location root = shared.find(ConnectionType.ROOT).orElse(folder);
        Map<String, String> added = new LinkedHashMap<>();
        for (Option<?> option : options) {
            String value = own.values().get(option.name());
            String inherited = shared.values().get(option.name());
            if (inherited != null) {
                added.put(option.name(), inherited);
            } else if (value != null && option.kind() == Option.Kind.PATH) {
                Location place =
                        Location.isAbsolute(value) ? Location.parse(value) : root.resolve(RelativePath.parse(value));
                added.put(option.name(), place.text());
            }
        }
        return own.with(added);
    }

    private Options optionsOf(OpenConnection connection, Options own) {
        connection.requireType(connectionType, label);
        for (String name : own.values().keySet()) {
            if (connection.options().values().containsKey(name)) {
                throw CatalogError.INVALID_CONNECTION.exception("The connection `" + connection.name() + "` sets `"
                        + name + "`, which cannot be overridden. Leave it out of `options`.");
            }
        }
        return connection.options();
    }
}
