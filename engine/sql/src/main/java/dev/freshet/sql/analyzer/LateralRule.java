package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plans a join with a LATERAL relation, which gives its own rows for each row on its left. */
final class LateralRule {
    private final From.Lateral join;
    private final Relation left;
    private final Analysis analysis;

    private LateralRule(From.Lateral join, Relation left, Analysis analysis) {
        this.join = join;
        this.left = left;
        this.analysis = analysis;
    }

    static Relation plan(From.Lateral join, Relation left, WithQueries reach, Analysis analysis) {
        WithQueries inside = reach.inside(Resolver.of("LATERAL", left.scope(), analysis));
        Relation right = analysis.within(inside, () -> FromRule.plan(join.right(), inside, analysis));
        if (!Correlation.isIn(right.plan())) {
            Join.Kind kind = join.outer() ? Join.Kind.LEFT : Join.Kind.INNER;
            return JoinRule.plan(
                    new From.Joined(join.position(), kind, join.left(), join.right(), join.on(), List.of(), false),
                    left,
                    right,
                    analysis);
        }
        if (right.plan().isStreaming()) {
            throw AnalysisError.SUBQUERY_READS_STREAM.of(
                    "A LATERAL subquery that uses the columns on its left cannot read a stream. Make its table static, or use a plain join.");
        }
        return new LateralRule(join, left, analysis).correlated(right);
    }

    private Relation correlated(Relation right) {
        Scope both = new Scope(analysis)
                .addAll(left.scope().entries())
                .addAll(right.scope().entries());
        Term on = join.on();
        List<Expression> condition = on == null
                ? List.of()
                : List.of(Resolver.of("ON", both, analysis)
                        .condition(on, AnalysisError.JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE));
        List<Attribute> columns = right.scope().entries().stream()
                .map(Scope.Entry::attribute)
                .distinct()
                .toList();
        // The condition of a left join decides which rows are padded, so it cannot wait until after the join.
        boolean testsFirst = join.outer() && on != null;
        Plan rows = testsFirst ? add(Conditions.filter(right.plan(), condition)) : right.plan();
        Plan joined = overLeft(rows).orElseGet(() -> lookedUp(TopRowsRule.apply(rows, analysis), columns));
        return new Relation(testsFirst || on == null ? joined : add(Conditions.filter(joined, condition)), both);
    }

    /** A subquery that reads no table computes its rows from the left ones directly. */
    private Optional<Plan> overLeft(Plan plan) {
        if (plan instanceof Values values
                && values.output().isEmpty()
                && values.rows().size() == 1) {
            return Optional.of(left.plan());
        } else if (plan instanceof Project project) {
            return overLeft(project.input())
                    .map(input -> add(Project.adding(
                            input,
                            project.columns().stream()
                                    .filter(column -> !column.attribute().equals(column.expression()))
                                    .distinct()
                                    .toList())));
        } else if (!join.outer() && (plan instanceof Filter || plan instanceof Explode)) {
            return overLeft(plan.inputs().get(0)).map(input -> add(plan.withInputs(List.of(input))));
        }
        return Optional.empty();
    }

    /** Each row of the subquery travels as one struct, whose fields then take the place of its columns. */
    private Plan lookedUp(Plan rows, List<Attribute> columns) {
        List<Stars.Expanded> fields = columns.stream()
                .map(column -> new Stars.Expanded("column" + column.id(), column))
                .toList();
        NamedExpression packed = analysis.named("row", Shorthand.struct(fields, analysis));
        Plan structs = new Project(rows, List.of(packed));
        Attribute row = analysis.attribute("row", packed.attribute().type(), false);
        Plan joined = Correlation.totalOf(rows).isPresent()
                ? Project.adding(
                        left.plan(),
                        List.of(new NamedExpression(row, SubqueryRule.valueOf(structs, join.position(), analysis))))
                : new Explode(
                        left.plan(),
                        SubqueryRule.rowsOf(structs, join.position(), analysis),
                        null,
                        List.of(row),
                        join.outer());
        List<NamedExpression> unpacked = IntStream.range(0, columns.size())
                .mapToObj(i -> new NamedExpression(columns.get(i), new FieldAccess(row, i)))
                .toList();
        return add(Project.adding(add(joined), unpacked));
    }

    private Plan add(Plan node) {
        return analysis.add(node, join.position());
    }
}
