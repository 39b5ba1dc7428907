package dev.freshet.runtime.result;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Watermark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A plan in update mode whose output says which earlier rows each row replaces. A query need not select its keys, so
 * the plan may have more columns than the query has.
 *
 * @param origins empty if no row ever replaces another
 */
record KeyedPlan(Plan plan, List<Origin> origins) {
    /**
     * A node that gives new versions of its rows.
     *
     * @param keys the node's columns that identify a row
     * @param carried the same, as columns of the whole plan
     * @param markers columns of the whole plan that are null in the rows of other branches of a union
     */
    record Origin(Plan node, List<Attribute> keys, List<Attribute> carried, List<Attribute> markers) {}

    static KeyedPlan of(Plan plan) {
        return new Carrier().carry(plan);
    }

    private List<Attribute> needed() {
        return origins.stream()
                .flatMap(origin -> Plan.concat(origin.carried(), origin.markers()).stream())
                .distinct()
                .toList();
    }

    /** Carries keys from their origins up to the root. */
    private static final class Carrier {
        /** The analyzer counts up from 0. */
        private int nextId = Integer.MAX_VALUE;

        KeyedPlan carry(Plan node) {
            if (!node.isStreaming()) {
                return new KeyedPlan(node, List.of());
            }
            if (node instanceof Aggregate aggregate) {
                return origin(
                        node,
                        aggregate.keys().stream()
                                .map(NamedExpression::attribute)
                                .toList());
            }
            if (node instanceof TopRows top && !top.order().isEmpty()) {
                return places(top);
            }
            if (node instanceof Union union) {
                return carryThrough(union);
            }
            if (node instanceof Project project) {
                KeyedPlan input = carry(project.input());
                List<Attribute> missing = input.needed().stream()
                        .filter(column -> !project.output().contains(column))
                        .toList();
                List<NamedExpression> columns = new ArrayList<>(project.columns());
                columns.addAll(Project.unchanged(missing));
                return new KeyedPlan(new Project(input.plan(), columns), input.origins());
            }
            return passesColumnsOn(node) ? carryThroughFirstInput(node) : new KeyedPlan(node, List.of());
        }

        private static boolean passesColumnsOn(Plan node) {
            return node instanceof Filter
                    || node instanceof Explode
                    || node instanceof Join
                    || node instanceof TimeWindow
                    || node instanceof Watermark;
        }

        private KeyedPlan carryThroughFirstInput(Plan node) {
            List<Plan> inputs = new ArrayList<>(node.inputs());
            KeyedPlan first = carry(inputs.get(0));
            inputs.set(0, first.plan());
            return new KeyedPlan(node.withInputs(inputs), first.origins());
        }

        private static KeyedPlan origin(Plan node, List<Attribute> keys) {
            return new KeyedPlan(node, List.of(new Origin(node, keys, keys, List.of())));
        }

        /** A row replaces the one that had its place in its partition. */
        private KeyedPlan places(TopRows top) {
            List<Attribute> keys = new ArrayList<>(List.of(top.number()));
            List<NamedExpression> computed = new ArrayList<>();
            for (Expression partition : top.partition()) {
                if (partition instanceof Attribute column) {
                    keys.add(column);
                } else {
                    Attribute column = newColumn(partition.type());
                    computed.add(new NamedExpression(column, partition));
                    keys.add(column);
                }
            }
            return origin(computed.isEmpty() ? top : Project.adding(top, computed), keys);
        }

        /** The keys of each branch get columns of their own, which are null in the rows of the others. */
        private KeyedPlan carryThrough(Union union) {
            List<KeyedPlan> branches = union.inputs().stream().map(this::carry).toList();
            if (branches.stream().allMatch(branch -> branch.origins().isEmpty())) {
                return new KeyedPlan(union, List.of());
            }
            List<Origin> origins = new ArrayList<>();
            List<List<NamedExpression>> added =
                    branches.stream().map(branch -> lift(branch, origins)).toList();
            List<Plan> inputs = new ArrayList<>();
            for (int branch = 0; branch < branches.size(); branch++) {
                List<NamedExpression> columns = new ArrayList<>(
                        Project.unchanged(union.inputs().get(branch).output()));
                for (int owner = 0; owner < branches.size(); owner++) {
                    for (NamedExpression column : added.get(owner)) {
                        DataType type = column.attribute().type();
                        columns.add(new NamedExpression(
                                newColumn(type), owner == branch ? column.expression() : new Literal(null, type)));
                    }
                }
                inputs.add(new Project(branches.get(branch).plan(), columns));
            }
            List<Attribute> hidden = added.stream()
                    .flatMap(List::stream)
                    .map(NamedExpression::attribute)
                    .toList();
            return new KeyedPlan(new Union(inputs, Plan.concat(union.output(), hidden)), origins);
        }

        /** Returns the columns that a union gains for a branch, and adds the branch's origins in terms of those. */
        private List<NamedExpression> lift(KeyedPlan branch, List<Origin> origins) {
            Attribute marker = newColumn(SimpleType.BOOLEAN);
            List<NamedExpression> columns = new ArrayList<>(List.of(new NamedExpression(marker, Literal.of(true))));
            List<Attribute> needed = branch.needed();
            needed.forEach(column -> columns.add(new NamedExpression(newColumn(column.type()), column)));
            UnaryOperator<List<Attribute>> lifted = below -> below.stream()
                    .map(column -> columns.get(1 + needed.indexOf(column)).attribute())
                    .toList();
            for (Origin origin : branch.origins()) {
                origins.add(new Origin(
                        origin.node(),
                        origin.keys(),
                        lifted.apply(origin.carried()),
                        Plan.concat(lifted.apply(origin.markers()), List.of(marker))));
            }
            return columns;
        }

        private Attribute newColumn(DataType type) {
            return new Attribute(nextId--, "_key", type, false);
        }
    }
}
