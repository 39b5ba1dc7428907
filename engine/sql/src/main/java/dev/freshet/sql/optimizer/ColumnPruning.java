package dev.freshet.sql.optimizer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Scan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Drops the columns and measures that nothing reads, down to the scans, whose decoders then skip them. */
final class ColumnPruning {
    private ColumnPruning() {}

    static Plan apply(Plan plan) {
        return exactly(plan, plan.output());
    }

    private static Plan exactly(Plan plan, List<Attribute> columns) {
        Plan pruned = prune(plan, new HashSet<>(columns));
        return pruned.output().equals(columns) ? pruned : Project.keeping(pruned, columns);
    }

    /** A plan that has at least the {@code needed} columns of {@code plan}. */
    private static Plan prune(Plan plan, Set<Attribute> needed) {
        if (plan instanceof Union union) {
            return pruneUnion(union, needed);
        }
        if (plan instanceof OverWindow window
                && window.results().stream().noneMatch(result -> needed.contains(result.attribute()))) {
            return prune(window.input(), needed);
        }
        Plan node = withoutUnread(plan, needed);
        boolean passesColumnsOn =
                !(node instanceof Project || node instanceof Aggregate || node instanceof SessionAggregate);
        Set<Attribute> read = passesColumnsOn ? new HashSet<>(needed) : new HashSet<>();
        node.expressions().forEach(expression -> read.addAll(expression.references()));
        boolean copiesRows = node instanceof Join
                || node instanceof Explode
                || node instanceof TimeWindow
                || node instanceof Sort
                || node instanceof Deduplicate
                || node instanceof TopRows
                || node instanceof OverWindow;
        return node.mapInputs(input -> copiesRows ? narrowed(prune(input, read), read) : prune(input, read));
    }

    private static Plan pruneUnion(Union union, Set<Attribute> needed) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : union.inputs()) {
            List<Attribute> kept = union.columnsOver(input).stream()
                    .filter(column -> needed.contains(column.attribute()))
                    .map(column -> (Attribute) column.expression())
                    .toList();
            inputs.add(exactly(input, kept));
        }
        return new Union(inputs, only(union.output(), needed));
    }

    private static Plan withoutUnread(Plan plan, Set<Attribute> needed) {
        if (plan instanceof Scan scan) {
            return new Scan(scan.table(), only(scan.output(), needed), scan.isStreaming());
        } else if (plan instanceof Project project) {
            return new Project(
                    project.input(),
                    project.columns().stream()
                            .filter(column -> needed.contains(column.attribute()))
                            .toList());
        } else if (plan instanceof Aggregate aggregate) {
            return new Aggregate(
                    aggregate.input(),
                    aggregate.keys(),
                    aggregate.measures().stream()
                            .filter(measure -> needed.contains(measure.attribute()))
                            .toList());
        } else if (plan instanceof OverWindow window) {
            return window.withResults(window.results().stream()
                    .filter(result -> needed.contains(result.attribute()))
                    .toList());
        } else if (plan instanceof SessionAggregate sessions) {
            return new SessionAggregate(
                    (Aggregate) withoutUnread(sessions.groups(), needed),
                    sessions.start(),
                    sessions.end(),
                    sessions.window());
        } else if (plan instanceof Deduplicate dedup && dedup.within() == null) {
            // As in Spark, an event time that nothing reads is gone before it could make a row late.
            Attribute eventTime = Plan.concat(dedup.keys(), only(dedup.output(), needed)).stream()
                    .filter(Attribute::isEventTime)
                    .findFirst()
                    .orElse(null);
            return new Deduplicate(dedup.input(), dedup.keys(), eventTime, null);
        } else if (plan instanceof Explode explode && !needed.contains(explode.position())) {
            return new Explode(explode.input(), explode.collection(), null, explode.elements(), explode.outer());
        }
        return plan;
    }

    private static Plan narrowed(Plan plan, Set<Attribute> needed) {
        List<Attribute> kept = only(plan.output(), needed);
        return kept.size() == plan.output().size() ? plan : Project.keeping(plan, kept);
    }

    private static List<Attribute> only(List<Attribute> columns, Set<Attribute> needed) {
        return columns.stream().filter(needed::contains).toList();
    }
}
