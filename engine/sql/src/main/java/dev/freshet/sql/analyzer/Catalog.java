package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.error.StandardError;
import dev.freshet.sql.parser.QueryParser;
import dev.freshet.sql.syntax.Query;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds tables and views by name, remembers which were asked for, and knows which views are being expanded. */
final class Catalog {
    private final Map<String, TableDefinition> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, ViewDefinition> views = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, TableDefinition> usedTables = new LinkedHashMap<>();
    private final Map<String, ViewDefinition> usedViews = new LinkedHashMap<>();
    private final Map<String, Query> parsedViews = new HashMap<>();
    private final List<String> expanding = new ArrayList<>();
    private final ZoneId zone;
    private @Nullable Position outermostReference;

    Catalog(Relations relations, ZoneId zone) {
        relations.tables().forEach(table -> tables.put(table.name(), table));
        relations.views().forEach(view -> views.put(view.name(), view));
        this.zone = zone;
    }

    /** A name without the {@code default.} or {@code spark_catalog.default.} by which Spark knows the current schema. */
    static List<String> unqualified(List<String> parts) {
        int schema = parts.get(0).equalsIgnoreCase("spark_catalog") ? 1 : 0;
        return parts.size() > schema + 1 && parts.get(schema).equalsIgnoreCase("default")
                ? parts.subList(schema + 1, parts.size())
                : parts;
    }

    Optional<TableDefinition> table(String name) {
        Optional<TableDefinition> found = Optional.ofNullable(tables.get(name));
        found.ifPresent(table -> usedTables.put(table.name(), table));
        return found;
    }

    Optional<ViewDefinition> view(String name) {
        Optional<ViewDefinition> found = Optional.ofNullable(views.get(name));
        found.ifPresent(view -> usedViews.put(view.name(), view));
        return found;
    }

    List<String> names() {
        return Stream.concat(tables.keySet().stream(), views.keySet().stream()).toList();
    }

    Relations used(List<FunctionDefinition> functions) {
        return new Relations(List.copyOf(usedTables.values()), List.copyOf(usedViews.values()), functions);
    }

    Optional<Position> outermostViewReference() {
        return Optional.ofNullable(outermostReference);
    }

    /** Plans a view whose own text is the one being checked, so its errors keep their places. */
    <T> T define(ViewDefinition view, Function<Query, T> planner) {
        views.put(view.name(), view);
        expanding.add(view.name());
        return planner.apply(QueryParser.parse(view.sql(), zone));
    }

    /** Plans a view that is named at {@code reference}. An error inside it is reported there, with the view's name. */
    <T> T expand(ViewDefinition view, Position reference, Function<Query, T> planner) {
        if (expanding.contains(view.name())) {
            throw AnalysisError.RECURSIVE_VIEW.at(
                    reference,
                    "A view cannot read itself: " + String.join(" -> ", expanding) + " -> " + view.name() + ".");
        }
        Position outer = outermostReference;
        outermostReference = outer == null ? reference : outer;
        expanding.add(view.name());
        try {
            return planner.apply(parsedViews.computeIfAbsent(view.name(), name -> QueryParser.parse(view.sql(), zone)));
        } catch (FreshetException e) {
            throw inside(view, e).at(reference);
        } finally {
            expanding.remove(expanding.size() - 1);
            outermostReference = outer;
        }
    }

    private static FreshetException inside(ViewDefinition view, FreshetException error) {
        boolean aboutTheWhole =
                error.errorCode() == StandardError.LIMIT_EXCEEDED || error.errorCode() == AnalysisError.RECURSIVE_VIEW;
        String place = error.position()
                .map(position -> ", line " + position.line() + ", column " + position.column())
                .orElse("");
        String prefix = aboutTheWhole ? "" : "In the view `" + view.name() + "`" + place + ": ";
        return new FreshetException(error.errorCode(), prefix + error.getMessage(), error);
    }
}
