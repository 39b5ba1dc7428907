package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Range;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.From;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan, and the names under which a query sees its columns. The plan may have more columns than the scope. */
record Relation(Plan plan, Scope scope) {
    static Relation of(Plan plan, @Nullable String table, Analysis analysis) {
        return new Relation(plan, new Scope(analysis).add(table, plan.output()));
    }

    Relation renamed(From.Alias alias, Position position, Analysis analysis) {
        List<Attribute> columns = scope.columns();
        if (alias.columns().isEmpty()) {
            return new Relation(plan, new Scope(analysis).add(alias.name(), columns));
        }
        if (alias.columns().size() != columns.size()) {
            AnalysisError error = plan instanceof Values
                    ? AnalysisError.VALUES_NUM_COLUMNS_MISMATCH
                    : plan instanceof Range
                            ? AnalysisError.NUM_TABLE_VALUE_ALIASES_MISMATCH
                            : AnalysisError.ASSIGNMENT_ARITY_MISMATCH;
            throw error.at(
                    position,
                    "`" + alias.name() + "` needs one name for each of its columns: " + columns.size() + ", not "
                            + alias.columns().size() + ".");
        }
        List<NamedExpression> renamed = IntStream.range(0, columns.size())
                .mapToObj(i -> analysis.named(alias.columns().get(i), columns.get(i)))
                .toList();
        return of(analysis.add(new Project(plan, renamed), position), alias.name(), analysis);
    }
}
