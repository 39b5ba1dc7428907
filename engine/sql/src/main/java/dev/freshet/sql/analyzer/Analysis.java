package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.function.FunctionRegistry;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.SqlLimits;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the rules share while one query is analysed: its settings, the ids of its columns, and its budget. */
final class Analysis {
    /** A generated name may be built from others, so its length counts against the budget too. */
    private static final int CHARACTERS_PER_NODE = 32;

    private final Conf conf;
    private final @Nullable OutputMode mode;
    private final Catalog catalog;
    private final StoredFunctions functions;
    private final ColumnNames names = new ColumnNames();
    private final WindowColumns windowColumns = new WindowColumns();
    private final IdentityHashMap<Plan, Placement> placements = new IdentityHashMap<>();
    private final Map<SubqueryRule.Use, Expression> subqueries = new HashMap<>();
    private int nextId;
    private long size;
    private int deepest;
    private int nesting;
    private int lambdaDepth;
    private WithQueries reach = WithQueries.NONE;

    private record Placement(Position position, int depth) {}

    /** @param mode null for a one-off query */
    Analysis(Relations relations, @Nullable OutputMode mode, Conf conf) {
        this.catalog = new Catalog(relations, conf.timeZone());
        this.functions = new StoredFunctions(relations.functions(), this);
        this.mode = mode;
        this.conf = conf;
    }

    Conf conf() {
        return conf;
    }

    boolean isStreaming() {
        return mode != null;
    }

    boolean isAppending() {
        return mode == OutputMode.APPEND;
    }

    WindowColumns windowColumns() {
        return windowColumns;
    }

    Catalog catalog() {
        return catalog;
    }

    StoredFunctions functions() {
        return functions;
    }

    Map<SubqueryRule.Use, Expression> subqueries() {
        return subqueries;
    }

    ColumnNames names() {
        return names;
    }

    Attribute attribute(String name, DataType type, boolean isEventTime) {
        charge(name.length() / CHARACTERS_PER_NODE);
        charge(type, 0);
        return new Attribute(nextId++, name, type, isEventTime);
    }

    /** A new column that holds {@code value}. A plain copy of a window is still one. */
    NamedExpression named(String name, Expression value) {
        Attribute column = attribute(name, value.type(), WindowColumns.isEventTime(value));
        windowColumns.copy(value, column);
        return new NamedExpression(column, value);
    }

    /** A scalar function or an operator, with its arguments coerced. */
    Expression call(String name, List<Expression> arguments) {
        Expression call = FunctionRegistry.builtIn().resolve(name, arguments, conf);
        charge(call.type(), 0);
        return call;
    }

    Expression call(String name, Expression... arguments) {
        return call(name, List.of(arguments));
    }

    /** Every plan node passes through here, which records its place and holds the plan to its limits. */
    Plan add(Plan node, Position position) {
        int depth = 1
                + node.inputs().stream()
                        .mapToInt(input -> placement(input).depth())
                        .max()
                        .orElse(0);
        if (depth > SqlLimits.MAX_PLAN_DEPTH) {
            throw SqlLimits.exceeded("The query stacks more than " + SqlLimits.MAX_PLAN_DEPTH
                            + " operators, counting those of its views and WITH queries. Split it into several.")
                    .at(position);
        }
        deepest = Math.max(deepest, depth);
        charge(node.output().size() + 1);
        placements.put(node, new Placement(catalog.outermostViewReference().orElse(position), depth));
        return node;
    }

    /** Gives {@code node} the place of the one that it is rewritten from. */
    Plan replace(Plan original, Plan node) {
        placements.put(node, placement(original));
        return node;
    }

    Position positionOf(Plan node) {
        return placement(node).position();
    }

    /** Runs a rule that may lead to others, and gives its errors a place if they have none. */
    <T> T nested(Position position, Supplier<T> rule) {
        try {
            if (++nesting > SqlLimits.MAX_QUERY_NESTING) {
                throw SqlLimits.exceeded("Subqueries, joins, views and WITH queries nest more than "
                        + SqlLimits.MAX_QUERY_NESTING + " levels deep. Split the query into several.");
            }
            return rule.get();
        } catch (FreshetException e) {
            throw e.at(position);
        } finally {
            nesting--;
        }
    }

    /** What is in reach of the query that is being planned, for the subqueries in its expressions. */
    WithQueries reach() {
        return reach;
    }

    <T> T within(WithQueries inner, Supplier<T> rule) {
        WithQueries outer = reach;
        reach = inner;
        try {
            return rule.get();
        } finally {
            reach = outer;
        }
    }

    /** How many lambdas enclose the term that is being resolved. */
    int lambdaDepth() {
        return lambdaDepth;
    }

    Expression inLambda(Supplier<Expression> body) {
        lambdaDepth++;
        try {
            return body.get();
        } finally {
            lambdaDepth--;
        }
    }

    void charge(int nodes) {
        size += nodes;
        if (size > SqlLimits.MAX_PLAN_SIZE || size * deepest > SqlLimits.MAX_PLAN_WORK) {
            throw SqlLimits.exceeded(
                    "The query has too many columns and expressions, once each use of a view, a WITH query or * is"
                            + " written out. Split it into several.");
        }
    }

    /** Types share their parts, so a short query can describe one that is too large ever to walk. */
    private void charge(DataType type, int depth) {
        if (depth > SqlLimits.MAX_NESTING) {
            throw SqlLimits.nestedTooDeeply();
        }
        if (depth > 0) {
            charge(1);
        }
        if (type instanceof StructType struct) {
            for (Field field : struct.fields()) {
                charge(field.type(), depth + 1);
            }
        } else if (type instanceof ArrayType array) {
            charge(array.element(), depth + 1);
        } else if (type instanceof MapType map) {
            charge(map.key(), depth + 1);
            charge(map.value(), depth + 1);
        }
    }

    AnalyzedQuery result(Plan plan) {
        return new AnalyzedQuery(plan, catalog.used(functions.used()), this::positionOf);
    }

    private Placement placement(Plan node) {
        return Objects.requireNonNull(placements.get(node));
    }
}
