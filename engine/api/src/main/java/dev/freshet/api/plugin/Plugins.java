package dev.freshet.api.plugin;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.format.Format;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.sink.TableSinkProvider;
import dev.freshet.api.source.SourceProvider;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;

/** The sources, sinks, formats and explorers that are installed. */
public record Plugins(
        List<SourceProvider> sources, List<SinkProvider> sinks, List<Format> formats, List<Explorer> explorers) {
    public Plugins {
        sources = List.copyOf(sources);
        sinks = List.copyOf(sinks);
        formats = List.copyOf(formats);
        explorers = List.copyOf(explorers);
    }

    /** Enough to run queries, but not to look into a connection. */
    public Plugins(List<SourceProvider> sources, List<SinkProvider> sinks, List<Format> formats) {
        this(sources, sinks, formats, List.of());
    }

    /** All that a class loader declares as services. */
    public static Plugins load(ClassLoader loader) {
        return new Plugins(
                load(SourceProvider.class, loader),
                load(SinkProvider.class, loader),
                load(Format.class, loader),
                load(Explorer.class, loader));
    }

    private static <T> List<T> load(Class<T> service, ClassLoader loader) {
        return ServiceLoader.load(service, loader).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    public SourceProvider source(String format) {
        return find(sources, SourceProvider::format, format, "table format");
    }

    public SinkProvider sink(String format) {
        return find(sinks, SinkProvider::format, format, "sink format");
    }

    /** The sink through which statements write to tables of this format, if they can. */
    public Optional<TableSinkProvider> tableSink(String format) {
        return sinks.stream()
                .filter(sink ->
                        sink instanceof TableSinkProvider && sink.format().equalsIgnoreCase(format))
                .map(TableSinkProvider.class::cast)
                .findFirst();
    }

    public Format format(String name) {
        return find(formats, Format::name, name, "record format");
    }

    public Explorer explorer(String connectionType) {
        return find(explorers, Explorer::connectionType, connectionType, "explorer for connections of type");
    }

    private static <T> T find(List<T> plugins, Function<T, String> nameOf, String name, String kind) {
        for (T plugin : plugins) {
            if (nameOf.apply(plugin).equalsIgnoreCase(name)) {
                return plugin;
            }
        }
        List<String> names = plugins.stream().map(nameOf).sorted().toList();
        throw new FreshetException(
                StandardError.DATA_SOURCE_NOT_FOUND,
                "There is no " + kind + " `" + name + "`." + Suggestions.didYouMean(name, names) + " The choices are "
                        + String.join(", ", names) + ".");
    }
}
