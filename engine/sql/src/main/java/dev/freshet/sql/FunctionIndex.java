package dev.freshet.sql;

import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.analyzer.QueryFunctions;
import dev.freshet.sql.function.Definition;
import dev.freshet.sql.function.FunctionDescription;
import dev.freshet.sql.function.FunctionRegistry;
import dev.freshet.sql.function.SqlFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Every built-in function, of every kind, as the manual describes it. */
public final class FunctionIndex {
    private static final List<FunctionDescription> ALL = Stream.of(
                    FunctionRegistry.builtIn().definitions().stream()
                            .map(FunctionIndex::describe)
                            .toList(),
                    Aggregates.descriptions(),
                    QueryFunctions.ALL)
            .flatMap(List::stream)
            .sorted(Comparator.comparing(FunctionDescription::name))
            .toList();

    private FunctionIndex() {}

    /** Each function once, however many names it has, in the order of their first names. */
    public static List<FunctionDescription> all() {
        return ALL;
    }

    /** The function that has this among its names, in any letter case. */
    public static Optional<FunctionDescription> find(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return ALL.stream().filter(function -> function.names().contains(key)).findFirst();
    }

    private static FunctionDescription describe(Definition definition) {
        SqlFunction declaration = definition.declaration();
        return new FunctionDescription(
                List.of(declaration.name()),
                FunctionDescription.Kind.SCALAR,
                definition.family(),
                definition.parameterLists().stream()
                        .map(names -> String.join(", ", names))
                        .toList(),
                declaration.description(),
                declaration.example(),
                declaration.result());
    }
}
