package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Plans PIVOT as one aggregation by the columns that it does not mention, with a filtered measure for each cell. */
final class PivotRule {
    private static final Set<String> PICKING = Set.of("first", "first_value", "last", "last_value");

    private final From.Pivoted pivot;
    private final Analysis analysis;
    private final Resolver rows;
    private final Measures written;
    private final List<Expression> columns;
    private final List<Expression> aggregates;

    /** Spark has one way to pivot aggregates that all give numbers or booleans, and one for the rest, and they differ. */
    private final boolean isNumeric;

    private final List<Aggregate.Measure> measures = new ArrayList<>();
    private final List<NamedExpression> cells = new ArrayList<>();

    private PivotRule(From.Pivoted pivot, Scope input, Analysis analysis) {
        this.pivot = pivot;
        this.analysis = analysis;
        rows = Resolver.of("PIVOT", input, analysis);
        written = new Measures(rows, analysis);
        columns = pivot.columns().stream().map(rows::resolve).toList();
        aggregates = pivot.aggregates().stream()
                .map(rows.withAggregates(written::resolve)::resolve)
                .toList();
        isNumeric = aggregates.stream().map(Expression::type).allMatch(PivotRule::isNumberOrBoolean);
    }

    static Relation plan(From.Pivoted pivot, Relation input, Analysis analysis) {
        PivotRule rule = new PivotRule(pivot, input.scope(), analysis);
        rule.check();
        pivot.values().forEach(rule::addCells);

        Set<Attribute> mentioned = new HashSet<>();
        rule.columns.forEach(column -> mentioned.addAll(column.references()));
        new Aggregate(input.plan(), List.of(), rule.written.all())
                .expressions()
                .forEach(argument -> mentioned.addAll(argument.references()));
        List<Scope.Entry> kept = input.scope().entries().stream()
                .filter(entry -> !entry.hidden() && !mentioned.contains(entry.attribute()))
                .toList();
        List<Attribute> keys =
                kept.stream().map(Scope.Entry::attribute).distinct().toList();

        Plan groups = analysis.add(
                new Aggregate(input.plan(), Project.unchanged(keys), List.copyOf(rule.measures)), pivot.position());
        Scope scope = new Scope(analysis)
                .addAll(kept)
                .add(null, rule.cells.stream().map(NamedExpression::attribute).toList());
        return new Relation(analysis.add(Project.adding(groups, rule.cells), pivot.position()), scope);
    }

    private void check() {
        for (Expression column : columns) {
            if (!OrderRule.isOrdered(column.type())) {
                throw AnalysisError.INCOMPARABLE_PIVOT_COLUMN.of("PIVOT cannot compare `" + column.sql()
                        + "`, which is " + column.type().sql() + ".");
            }
        }
        for (int i = 0; i < aggregates.size(); i++) {
            if (!aggregates.get(i).references().stream().allMatch(written::isUsedBy)) {
                throw AnalysisError.AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT.at(
                        pivot.aggregates().get(i).position(),
                        "Before FOR, PIVOT reads columns only inside aggregate functions, such as sum or max.");
            }
        }
    }

    private void addCells(Term term) {
        Expression value = rows.resolve(term);
        if (!Constants.isConstant(value)) {
            throw AnalysisError.NON_LITERAL_PIVOT_VALUES.at(term.position(), "The values after IN must be constants.");
        }
        Expression matches = matches(value, term.position());
        Map<Expression, Expression> filtered = new HashMap<>();
        for (Aggregate.Measure measure : written.all()) {
            analysis.charge(Expressions.size(matches)
                    + measure.call().arguments().stream()
                            .mapToInt(Expressions::size)
                            .sum());
            Attribute result = analysis.attribute(
                    measure.attribute().name(), measure.attribute().type(), false);
            measures.add(new Aggregate.Measure(result, Measures.restricted(withoutNulls(measure.call()), matches)));
            filtered.put(measure.attribute(), result);
        }
        UnaryOperator<Expression> cell = cellOf(matches);
        String label = term instanceof Term.Aliased aliased ? aliased.names().get(0) : text(value);
        for (int i = 0; i < aggregates.size(); i++) {
            analysis.charge(Expressions.size(aggregates.get(i)));
            String name = aggregates.size() == 1 ? label : label + "_" + nameOfAggregate(i);
            cells.add(analysis.named(name, cell.apply(Expressions.replace(aggregates.get(i), filtered))));
        }
    }

    /** Unless the pivot is numeric, {@code first} and {@code last} skip nulls. */
    private AggregateCall withoutNulls(AggregateCall call) {
        return isNumeric || !PICKING.contains(call.function().name())
                ? call
                : Measures.restricted(
                        call, analysis.call("isnotnull", call.arguments().get(0)));
    }

    /** In a numeric pivot a cell without rows is null, even for a count. */
    private UnaryOperator<Expression> cellOf(Expression matches) {
        if (!isNumeric) {
            return UnaryOperator.identity();
        }
        Aggregate.Measure count = Measures.rowCount(matches, analysis);
        measures.add(count);
        Expression hasRows = analysis.call(">", count.attribute(), Literal.of(0));
        return aggregate -> analysis.call("when", hasRows, aggregate);
    }

    private static boolean isNumberOrBoolean(DataType type) {
        return type == SimpleType.BOOLEAN || Types.isNumeric(type);
    }

    private Expression matches(Expression value, Position position) {
        List<Expression> parts = List.of(value);
        if (columns.size() > 1 && value.type() instanceof StructType struct) {
            parts = IntStream.range(0, struct.size())
                    .<Expression>mapToObj(i -> new FieldAccess(value, i))
                    .toList();
        }
        if (parts.size() != columns.size()) {
            throw AnalysisError.PIVOT_VALUE_DATA_TYPE_MISMATCH.at(
                    position,
                    "Each value after IN needs a part for each column after FOR: " + columns.size() + ", not "
                            + parts.size() + ".");
        }
        List<Expression> equalities = new ArrayList<>();
        for (Expression part : parts) {
            Expression column = columns.get(equalities.size());
            equalities.add(analysis.call(
                    "<=>", column, new Literal(Constants.evaluate(cast(part, column, position)), column.type())));
        }
        return Conditions.and(equalities);
    }

    private Expression cast(Expression value, Expression column, Position position) {
        try {
            return Casts.cast(value, column.type(), analysis.conf());
        } catch (FreshetException impossible) {
            throw AnalysisError.PIVOT_VALUE_DATA_TYPE_MISMATCH.at(
                    position,
                    "This value is " + value.type().sql() + ", and cannot be cast to the "
                            + column.type().sql() + " of `" + column.sql() + "`.");
        }
    }

    private String text(Expression value) {
        return String.valueOf(Constants.evaluate(Casts.cast(value, SimpleType.STRING, analysis.conf())));
    }

    private String nameOfAggregate(int index) {
        return pivot.aggregates().get(index) instanceof Term.Aliased aliased
                ? aliased.names().get(0)
                : analysis.names().of(aggregates.get(index));
    }
}
