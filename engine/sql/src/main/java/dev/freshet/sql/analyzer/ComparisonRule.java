package dev.freshet.sql.analyzer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.syntax.From;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Plans INTERSECT and EXCEPT, to which nulls are equal. */
final class ComparisonRule {
    /** A row's copies are made in runs of this many, so that no array grows with their number. */
    private static final long RUN = 1024;

    private final From.Compared operation;
    private final Analysis analysis;

    private ComparisonRule(From.Compared operation, Analysis analysis) {
        this.operation = operation;
        this.analysis = analysis;
    }

    static Plan plan(From.Compared operation, Plan left, Plan right, Analysis analysis) {
        String name = (operation.intersects() ? "INTERSECT" : "EXCEPT") + (operation.all() ? " ALL" : "");
        Union both = UnionRule.aligned(name, List.of(left, right), operation.position(), analysis);
        for (Attribute column : both.output()) {
            if (!OrderRule.isOrdered(column.type())) {
                throw AnalysisError.DISTINCT_MAP.of(name + " cannot compare `" + column.name() + "`, which is "
                        + column.type().sql() + ".");
            }
        }
        if (right.isStreaming() || (left.isStreaming() && (operation.intersects() || operation.all()))) {
            throw AnalysisError.UNSUPPORTED_STREAMING_OPERATION.of(
                    name
                            + " cannot read this stream: only the left side of EXCEPT without ALL can be one. Use a SEMI or an ANTI join.");
        }
        ComparisonRule rule = new ComparisonRule(operation, analysis);
        return operation.all()
                ? rule.counted(both)
                : rule.joined(both.inputs().get(0), both.inputs().get(1));
    }

    private Plan joined(Plan left, Plan right) {
        List<Attribute> columns = left.output();
        List<Attribute> others = right.output();
        List<Expression> equalities = IntStream.range(0, columns.size())
                .mapToObj(i -> analysis.call("<=>", columns.get(i), others.get(i)))
                .toList();
        Join.Kind kind = operation.intersects() ? Join.Kind.SEMI : Join.Kind.ANTI;
        Plan kept =
                add(new Join(kind, left, right, List.of(), equalities.isEmpty() ? null : Conditions.and(equalities)));
        return add(Project.keeping(Distinct.plan(kept, columns, Map.of(), operation.position(), analysis), columns));
    }

    /** Counts each distinct row on both sides, and gives it as often as the counts call for. */
    private Plan counted(Union both) {
        Attribute isLeft = analysis.attribute("is_left", SimpleType.BOOLEAN, false);
        List<Plan> marked = new ArrayList<>();
        for (Plan input : both.inputs()) {
            marked.add(add(
                    Project.adding(input, List.of(analysis.named(isLeft.name(), Literal.of(marked.isEmpty()))))));
        }
        Plan rows = add(new Union(marked, Plan.concat(both.output(), List.of(isLeft))));
        Aggregate.Measure left = Measures.rowCount(isLeft, analysis);
        Aggregate.Measure right = Measures.rowCount(analysis.call("not", isLeft), analysis);
        Plan counts = add(new Aggregate(rows, Project.unchanged(both.output()), List.of(left, right)));
        Expression copies = analysis.call(operation.intersects() ? "least" : "-", left.attribute(), right.attribute());
        return add(Project.keeping(repeated(counts, copies), both.output()));
    }

    private Plan repeated(Plan rows, Expression copies) {
        Plan wanted = add(new Filter(rows, analysis.call(">", copies, number(0))));
        Attribute remaining = analysis.attribute("remaining", SimpleType.BIGINT, false);
        Plan runs = add(new Explode(
                wanted, analysis.call("sequence", copies, number(1), number(-RUN)), null, List.of(remaining), false));
        Expression length = Casts.cast(analysis.call("least", remaining, number(RUN)), SimpleType.INT, analysis.conf());
        Attribute copy = analysis.attribute("copy", SimpleType.BOOLEAN, false);
        return add(
                new Explode(runs, analysis.call("array_repeat", Literal.of(true), length), null, List.of(copy), false));
    }

    private static Literal number(long value) {
        return new Literal(value, SimpleType.BIGINT);
    }

    private Plan add(Plan node) {
        return analysis.add(node, operation.position());
    }
}
