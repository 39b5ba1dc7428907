package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.syntax.Over;
import dev.freshet.sql.syntax.Select;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The calls with OVER of one SELECT. Each stands for a column until it is planned, which is as soon as what it reads has
 * been computed. Equal calls are computed once, and calls over the same keys share an operator.
 */
final class OverCalls {
    private final Select select;
    private final Plan input;
    private final Analysis analysis;
    private final Map<List<Object>, Attribute> columns = new HashMap<>();
    private final Map<Attribute, Expression> batchTimes = new HashMap<>();

    /** The columns that cannot be read yet: those of the calls, and those that are computed from them. */
    private final Set<Attribute> awaited = new HashSet<>();

    private final List<Pending> unclaimed = new ArrayList<>();

    /** One call, as an operator of its own whose input is yet to be decided. */
    record Pending(Term term, OverWindow window) {}

    OverCalls(Select select, Plan input, Analysis analysis) {
        this.select = select;
        this.input = input;
        this.analysis = analysis;
    }

    static Over.Ordering window(Term.Windowed call, Select select) {
        if (!(call.over() instanceof Over.Reference reference)) {
            return (Over.Ordering) call.over();
        }
        return select.windows().stream()
                .filter(window -> window.name().equalsIgnoreCase(reference.name()))
                .map(Over.Definition::ordering)
                .findFirst()
                .orElseThrow(() -> AnalysisError.MISSING_WINDOW_SPECIFICATION.at(
                        reference.position(),
                        "There is no window `" + reference.name() + "`. Define it with WINDOW " + reference.name()
                                + " AS (PARTITION BY ... ORDER BY ...)."));
    }

    static FreshetException misplaced(Term term) {
        return AnalysisError.WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE.at(
                term.position(),
                "A function with OVER can be used only in SELECT, QUALIFY and ORDER BY, outside aggregates."
                        + " To filter by it, use QUALIFY.");
    }

    /** The refusal of a call in a clause that is done with before any is computed. */
    static FreshetException misplacedIn(String clause, Term.Windowed call) {
        return clause.equals("SELECT") || clause.equals("WHERE")
                ? misplaced(call)
                : AnalysisError.UNSUPPORTED_EXPR_FOR_OPERATOR.at(
                        call.position(),
                        "A function with OVER cannot be used in " + clause + ". Compute it in a subquery.");
    }

    boolean isPresent() {
        return !columns.isEmpty();
    }

    Attribute resolve(Term.Windowed call, Resolver resolver) {
        Over.Ordering window = window(call, select);
        // A named window could otherwise lead back to itself.
        Resolver keys = call.over() instanceof Over.Reference ? resolver.refusingOver() : resolver;
        List<Expression> partition = window.partition().stream()
                .map(term -> partitionKey(keys.resolve(term), term))
                .toList();
        List<Sort.Key> order = window.order().stream()
                .map(item -> OrderRule.key(keys.resolve(item.term()), item))
                .toList();
        WindowFunctions.Resolved function =
                new WindowFunctions(call.function(), window, order, resolver, analysis).resolve();
        return columns.computeIfAbsent(List.of(partition, order, function.call()), added -> {
            Attribute column = analysis.attribute(name(function, partition, order), function.type(), false);
            OverWindow.Result result = new OverWindow.Result(column, function.call());
            unclaimed.add(new Pending(call, new OverWindow(input, partition, order, List.of(result))));
            awaited.add(column);
            return column;
        });
    }

    private static Expression partitionKey(Expression key, Term term) {
        if (!OrderRule.isOrdered(key.type())) {
            throw AnalysisError.EXPRESSION_TYPE_IS_NOT_ORDERABLE.at(
                    term.position(),
                    "PARTITION BY sorts its keys, and values of type "
                            + key.type().sql() + " have no order. Cast this one to a string.");
        }
        return key;
    }

    private String name(WindowFunctions.Resolved function, List<Expression> partition, List<Sort.Key> order) {
        String keys = partition.stream().map(analysis.names()::of).collect(Collectors.joining(", "));
        String sorted = order.stream().map(analysis.names()::of).collect(Collectors.joining(", "));
        return function.functionName() + " OVER (" + (partition.isEmpty() ? "" : "PARTITION BY " + keys + " ")
                + (order.isEmpty() ? "" : "ORDER BY " + sorted + " ") + function.frameName() + ")";
    }

    /** Finds the items that can be computed only after a call. */
    void trace(List<SelectList.Item> items) {
        for (SelectList.Item item : items) {
            if (item instanceof SelectList.Value value
                    && TopRowsRule.isBatchTime(value.column().expression())) {
                batchTimes.put(value.column().attribute(), value.column().expression());
            }
            if (mustWait(item)) {
                awaited.addAll(columnsOf(item));
            }
        }
    }

    /** Takes the calls that have been resolved since the last time, with {@code overGroups} applied to what they read. */
    List<Pending> claim(BiFunction<Expression, Term, Expression> overGroups) {
        List<Pending> claimed = unclaimed.stream()
                .map(call -> new Pending(
                        call.term(),
                        call.window()
                                .mapExpressions(
                                        read -> batchTimes.getOrDefault(read, overGroups.apply(read, call.term())))))
                .toList();
        unclaimed.clear();
        return claimed;
    }

    boolean mustWait(SelectList.Item item) {
        return mustWait(
                item instanceof SelectList.Value value
                        ? value.column().expression()
                        : ((SelectList.Rows) item).generator().collection());
    }

    boolean mustWait(Expression expression) {
        return expression.references().stream().anyMatch(awaited::contains);
    }

    /** Plans calls, and the items that wait for them. Each reads only what was written before it, so all get a turn. */
    void plan(List<Pending> calls, List<SelectList.Item> items, Layers layers) {
        List<Pending> callsLeft = calls;
        List<SelectList.Item> itemsLeft = items;
        while (!callsLeft.isEmpty() || !itemsLeft.isEmpty()) {
            callsLeft = planReady(callsLeft, layers);
            List<SelectList.Item> later = new ArrayList<>();
            for (SelectList.Item item : itemsLeft) {
                if (mustWait(item)) {
                    later.add(item);
                } else {
                    layers.add(item);
                    columnsOf(item).forEach(awaited::remove);
                }
            }
            itemsLeft = later;
        }
    }

    /** Returns the calls that must still wait. */
    private List<Pending> planReady(List<Pending> calls, Layers layers) {
        List<Pending> later = new ArrayList<>();
        Map<List<Object>, List<Pending>> byKeys = new LinkedHashMap<>();
        for (Pending call : calls) {
            OverWindow window = call.window();
            if (window.expressions().stream().anyMatch(this::mustWait)) {
                later.add(call);
            } else {
                byKeys.computeIfAbsent(List.of(window.partition(), window.order()), keys -> new ArrayList<>())
                        .add(call);
            }
        }
        for (List<Pending> sharing : byKeys.values()) {
            List<OverWindow.Result> results = sharing.stream()
                    .flatMap(call -> call.window().results().stream())
                    .toList();
            layers.over(
                    sharing.get(0).window().withResults(results),
                    sharing.get(0).term().position());
            results.forEach(result -> awaited.remove(result.attribute()));
        }
        return later;
    }

    private static List<Attribute> columnsOf(SelectList.Item item) {
        return item instanceof SelectList.Value value
                ? List.of(value.column().attribute())
                : ((SelectList.Rows) item).generator().columns();
    }
}
