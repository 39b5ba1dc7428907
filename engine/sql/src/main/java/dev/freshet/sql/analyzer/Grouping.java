package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The keys of an aggregation, and the rewriting of expressions over rows into expressions over groups. */
final class Grouping {
    private final Analysis analysis;
    private final Set<Attribute> rowColumns;
    private final Measures measures;
    private final SelectList selected;
    private final GroupingSets sets;
    private final OverCalls overCalls;
    private final Map<Attribute, Expression> aliased = new HashMap<>();
    private final Map<Expression, Attribute> keys = new LinkedHashMap<>();
    private boolean inferred;

    Grouping(
            Plan input,
            SelectList selected,
            Measures measures,
            GroupingSets sets,
            OverCalls overCalls,
            Analysis analysis) {
        this.overCalls = overCalls;
        this.sets = sets;
        this.analysis = analysis;
        this.rowColumns = new HashSet<>(input.output());
        this.measures = measures;
        this.selected = selected;
        for (SelectList.Item item : selected.items()) {
            if (item instanceof SelectList.Value value) {
                aliased.put(value.column().attribute(), value.column().expression());
            }
        }
    }

    /** Adds the keys of a GROUP BY clause: expressions, aliases, ordinals, sets of those, or ALL. */
    void groupBy(List<Term> terms, Resolver rows, Names inputNames) {
        if (SelectList.isAll(terms, inputNames)) {
            inferred = true;
            for (Attribute column : selected.columns()) {
                Expression value = writtenOut(column);
                if (rowColumns.containsAll(value.references())) {
                    addKey(value, terms.get(0).position());
                }
            }
            return;
        }
        Resolver resolver = rows.seeing(inputNames.or(new Scope(analysis).add(null, selected.columns())))
                .refusingAggregates(AnalysisError.GROUP_BY_AGGREGATE, "in GROUP BY.")
                .withOver((call, enclosing) -> {
                    throw OverCalls.misplacedIn("GROUP BY", call);
                });
        for (Term term : terms) {
            if (term instanceof Term.GroupingSets several) {
                sets.cross(
                        several.keys().stream().map(key -> key(key, resolver)).toList(),
                        several.sets(),
                        term.position());
            } else {
                sets.cross(List.of(key(term, resolver)), List.of(List.of(0)), term.position());
            }
        }
    }

    private Attribute key(Term term, Resolver resolver) {
        Optional<Attribute> counted = selected.atOrdinal(term, AnalysisError.GROUP_BY_POS_OUT_OF_RANGE);
        Expression key = writtenOut(counted.isPresent() ? counted.get() : resolver.resolve(term));
        if (measures.isUsedBy(key)) {
            AnalysisError error =
                    counted.isPresent() ? AnalysisError.GROUP_BY_POS_AGGREGATE : AnalysisError.GROUP_BY_AGGREGATE;
            throw error.at(term.position(), "This is the result of an aggregate function, so it cannot be a key.");
        }
        if (overCalls.mustWait(key)) {
            throw AnalysisError.MISSING_AGGREGATION.at(
                    term.position(),
                    "A function with OVER is computed after the groups are, so it cannot be a key. Compute it in a subquery.");
        }
        return addKey(key, term.position());
    }

    private Expression writtenOut(Expression expression) {
        return expression.transformUp(node -> {
            Expression value = node instanceof Attribute column ? aliased.getOrDefault(column, node) : node;
            analysis.charge(node instanceof Attribute ? Expressions.size(value) : 0);
            return value;
        });
    }

    private Attribute addKey(Expression key, Position position) {
        if (!rowColumns.containsAll(key.references())) {
            throw AnalysisError.ALIAS_IN_GROUP_BY.at(
                    position,
                    "A key cannot come from a generator in the SELECT list, or from an alias that uses another alias."
                            + " Compute it in a subquery.");
        }
        boolean isSession = analysis.windowColumns().is(key, WindowColumns.Kind.SESSION);

        return keys.computeIfAbsent(
                key,
                added -> added instanceof Attribute column && !isSession && !sets.isPresent()
                        ? column
                        : analysis.named(analysis.names().of(added), added).attribute());
    }

    /** Those of {@code names} that are keys. */
    Names keysAmong(Names names) {
        return new Names() {
            @Override
            public Optional<Expression> find(Term.Name name) {
                return names.find(name).filter(keys::containsKey);
            }

            @Override
            public List<String> suggestions(Term.Name name) {
                return List.of();
            }
        };
    }

    /** An item of the SELECT list over the groups. It may read a row's columns only through a key. */
    Expression selected(Expression expression, Term term) {
        AnalysisError withoutKeys =
                inferred ? AnalysisError.UNRESOLVED_ALL_IN_GROUP_BY : AnalysisError.MISSING_GROUP_BY;
        return overGroups(expression, term, keys.isEmpty() ? withoutKeys : AnalysisError.MISSING_AGGREGATION);
    }

    /** The same for HAVING and ORDER BY, where Spark calls a column that is not grouped unresolved. */
    Expression afterSelect(Expression expression, Term term) {
        return overGroups(expression, term, AnalysisError.UNRESOLVED_COLUMN);
    }

    private Expression overGroups(Expression expression, Term term, AnalysisError notGrouped) {
        // A set that lacks a constant key makes even that null.
        Expression keyed = sets.isPresent() && keys.containsKey(expression)
                ? keys.get(expression)
                : Expressions.replace(expression, keys);
        Expression rewritten = sets.withIndicators(keyed, argument -> keys.get(writtenOut(argument)));
        for (Attribute column : rewritten.references()) {
            if (rowColumns.contains(column) && !keys.containsKey(column)) {
                throw notGrouped.at(
                        mention(column, term).orElse(term.position()),
                        "`" + column.name() + "` can differ within a group. Add it to GROUP BY, or use it inside an"
                                + " aggregate function such as max or any_value.");
            }
        }
        return rewritten;
    }

    private static Optional<Position> mention(Attribute column, Term term) {
        if (term instanceof Term.Name name && name.parts().stream().anyMatch(column.name()::equalsIgnoreCase)) {
            return Optional.of(name.position());
        }
        if (term instanceof Term.Invocation call && Aggregates.contains(call.name())) {
            return Optional.empty();
        }
        for (Term child : term.children()) {
            Optional<Position> found = mention(column, child);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Call last: HAVING and ORDER BY may add measures. */
    Plan plan(Plan input, Position position) {
        List<NamedExpression> named = keys.entrySet().stream()
                .map(entry -> new NamedExpression(entry.getValue(), entry.getKey()))
                .toList();
        Aggregate groups = sets.isPresent()
                ? sets.plan(input, named, measures.all(), position)
                : new Aggregate(input, named, measures.all());
        return analysis.add(Sessions.merging(groups, position, analysis), position);
    }
}
