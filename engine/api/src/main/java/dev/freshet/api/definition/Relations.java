package dev.freshet.api.definition;

import java.util.List;

/** The tables, views and functions that a query's SQL may name. */
public record Relations(List<TableDefinition> tables, List<ViewDefinition> views, List<FunctionDefinition> functions) {
    public static final Relations NONE = new Relations(List.of(), List.of());

    public Relations {
        tables = List.copyOf(tables);
        views = List.copyOf(views);
        functions = List.copyOf(functions);
    }

    public Relations(List<TableDefinition> tables, List<ViewDefinition> views) {
        this(tables, views, List.of());
    }
}
