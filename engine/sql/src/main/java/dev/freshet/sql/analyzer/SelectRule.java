package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Select;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Plans one SELECT with its ORDER BY. Every clause is resolved before any operator above the input is built, since
 * HAVING, QUALIFY and ORDER BY can add aggregate calls.
 */
final class SelectRule {
    private final Select select;
    private final Analysis analysis;
    private final Plan input;
    private final Names inputNames;
    private final Resolver resolver;
    private final SelectList selected;
    private final Scope outputNames;
    private final OverCalls overCalls;
    private final @Nullable Grouping grouping;

    private SelectRule(Select select, Relation from, Analysis analysis) {
        this.select = select;
        this.analysis = analysis;
        Windows windows = new Windows(from, analysis);
        windows.discover(select);
        input = windows.plan(select.position());
        inputNames = from.scope().or(windows);
        Resolver rows = Resolver.of("SELECT", from.scope(), analysis);
        rows = windows.isPresent() ? rows.withWindows(windows) : rows;
        Measures measures = new Measures(rows, analysis);
        GroupingSets sets = new GroupingSets(select.groupBy(), analysis);
        overCalls = new OverCalls(select, input, analysis);
        Resolver groups = rows.withAggregates(measures::resolve).withIndicators(sets::indicator);
        boolean regroups =
                sets.isPresent() || (!select.groupBy().isEmpty() && Sessions.isAmong(input.output(), analysis));
        selected = new SelectList(select.items(), groups.withOver(overCalls::resolve), inputNames, regroups, analysis);
        outputNames = new Scope(analysis).add(null, selected.columns());
        if (select.groupBy().isEmpty()
                && select.having() == null
                && measures.all().isEmpty()) {
            grouping = null;
            resolver = rows.refusingAggregates(
                    AnalysisError.UNSUPPORTED_EXPR_FOR_OPERATOR, "in QUALIFY or ORDER BY unless the query aggregates.");
        } else {
            grouping = new Grouping(input, selected, measures, sets, overCalls, analysis);
            grouping.groupBy(select.groupBy(), rows, inputNames);
            resolver = groups;
        }
    }

    static Plan plan(Select select, List<Query.SortItem> orderBy, WithQueries reach, Analysis analysis) {
        Relation from = FromRule.plan(select.from(), select.position(), reach, analysis);
        return new SelectRule(select, where(from, select.where(), analysis), analysis).plan(orderBy);
    }

    private static Relation where(Relation from, @Nullable Term where, Analysis analysis) {
        if (where == null) {
            return from;
        }
        Expression condition = Resolver.of("WHERE", from.scope(), analysis)
                .withAggregates(call -> SubqueryRule.outerAggregate(call, from.scope(), analysis)
                        .orElseThrow(() -> AnalysisError.INVALID_WHERE_CONDITION.of(
                                "The aggregate function " + call.name() + " cannot be used in WHERE. Use HAVING.")))
                .condition(where, AnalysisError.FILTER_NOT_BOOLEAN);
        return new Relation(analysis.add(new Filter(from.plan(), condition), where.position()), from.scope());
    }

    private Plan plan(List<Query.SortItem> orderBy) {
        List<SelectList.Item> items =
                selected.items().stream().map(this::overGroups).toList();
        overCalls.trace(items);
        List<OverCalls.Pending> calls = new ArrayList<>(overCalls.claim(this::selectedOverGroups));
        Term havingTerm = select.having();
        Expression having = havingTerm == null ? null : having(havingTerm);
        Term qualifyTerm = select.qualify();
        Expression qualify = qualifyTerm == null ? null : qualify(qualifyTerm);
        calls.addAll(overCalls.claim(this::overGroups));
        List<Sort.Key> order = order(orderBy, items);
        List<OverCalls.Pending> sortingCalls = overCalls.claim(this::overGroups);

        Position position = select.groupBy().isEmpty()
                ? select.position()
                : select.groupBy().get(0).position();
        Plan groups = grouping == null ? input : grouping.plan(input, position);
        Layers layers = new Layers(groups, select.position(), analysis);
        items.stream().filter(item -> !overCalls.mustWait(item)).forEach(layers::add);
        if (havingTerm != null && having != null) {
            if (overCalls.mustWait(having)) {
                throw OverCalls.misplaced(havingTerm);
            }
            layers.filter(having, havingTerm.position());
        }
        overCalls.plan(calls, items.stream().filter(overCalls::mustWait).toList(), layers);
        if (qualifyTerm != null && qualify != null) {
            layers.filter(qualify, qualifyTerm.position());
        }
        overCalls.plan(sortingCalls, List.of(), layers);
        if (select.distinct()) {
            layers.distinct(selected.columns());
        }
        if (!order.isEmpty()) {
            layers.sort(order, orderBy.get(0).term().position());
        }
        return layers.select(selected.columns());
    }

    private SelectList.Item overGroups(SelectList.Item item) {
        if (grouping == null) {
            return item;
        }
        if (item instanceof SelectList.Value value) {
            Expression rewritten = grouping.selected(value.column().expression(), item.term());
            return new SelectList.Value(
                    item.term(), new NamedExpression(value.column().attribute(), rewritten));
        }
        Generator generator = ((SelectList.Rows) item).generator();
        return new SelectList.Rows(item.term(), generator.over(grouping.selected(generator.collection(), item.term())));
    }

    private Expression selectedOverGroups(Expression expression, Term term) {
        return grouping == null ? expression : grouping.selected(expression, term);
    }

    private Expression overGroups(Expression expression, Term term) {
        return grouping == null ? expression : grouping.afterSelect(expression, term);
    }

    /** A name in HAVING means the input's column wherever the grouping allows that, and otherwise an alias. */
    private Expression having(Term term) {
        try {
            return having(term, inputNames.or(outputNames));
        } catch (FreshetException notOverTheInput) {
            return having(
                    term,
                    Objects.requireNonNull(grouping)
                            .keysAmong(inputNames)
                            .or(outputNames)
                            .or(inputNames));
        }
    }

    private Expression having(Term term, Names visible) {
        return overGroups(resolver.seeing(visible).condition(term, AnalysisError.FILTER_NOT_BOOLEAN), term);
    }

    private Expression qualify(Term term) {
        Names preferred = grouping == null ? inputNames : grouping.keysAmong(inputNames);
        Expression condition = resolver.seeing(preferred.or(outputNames).or(inputNames))
                .withOver(overCalls::resolve)
                .condition(term, AnalysisError.FILTER_NOT_BOOLEAN);
        if (!overCalls.isPresent()) {
            throw AnalysisError.QUALIFY_REQUIRES_WINDOW_FUNCTION.at(
                    term.position(),
                    "QUALIFY filters by a function with OVER, and this SELECT has none. Use WHERE or HAVING.");
        }
        return overGroups(condition, term);
    }

    private List<Sort.Key> order(List<Query.SortItem> orderBy, List<SelectList.Item> items) {
        Names visible = outputNames.or(inputNames);
        if (SelectList.isAll(orderBy.stream().map(Query.SortItem::term).toList(), visible)) {
            return selected.columns().stream()
                    .map(column -> OrderRule.key(column, orderBy.get(0)))
                    .toList();
        }
        List<Sort.Key> keys = new ArrayList<>();
        for (Query.SortItem item : orderBy) {
            Term term = item.term();
            Optional<Attribute> counted = selected.atOrdinal(term, AnalysisError.ORDER_BY_POS_OUT_OF_RANGE);
            Expression key = counted.isPresent()
                    ? counted.get()
                    : overGroups(
                            resolver.seeing(visible)
                                    .withOver(overCalls::resolve)
                                    .resolve(term),
                            term);
            keys.add(OrderRule.key(
                    select.distinct() ? OrderRule.overDistinct(key, term, items, selected.columns()) : key, item));
        }
        return keys;
    }
}
