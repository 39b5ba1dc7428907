package dev.freshet.runtime.pipeline;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.StreamJoin;
import dev.freshet.sql.plan.TopRows;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the operators whose rows must come out in the same order when a batch is replayed. Left alone, that order
 * follows the number of partitions and the layout of the state, and a recovery changes both. It matters only below an
 * operator that prefers one row to another for coming first.
 */
final class ReplayOrder {
    private final Set<Plan> ordered = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Predicate<Plan> readsWholeInput;

    /** @param readsWholeInput whether a node starts afresh in each batch, so that no choice of its own outlives one */
    ReplayOrder(Plan plan, Predicate<Plan> readsWholeInput) {
        this.readsWholeInput = readsWholeInput;
        visit(plan, false);
    }

    /** A join gives the rows of one partition in the order of their arrival, and need not hold them to sort them. */
    boolean needsOnePartition(Plan node) {
        return node instanceof StreamJoin && ordered.contains(node);
    }

    /** The sort that the output of a node needs, if any: by time, then by what else tells its rows apart. */
    Optional<Sort> sortOf(Plan node) {
        if (!ordered.contains(node) || node instanceof StreamJoin) {
            return Optional.empty();
        }
        List<Sort.Key> keys = identity(node).stream()
                .sorted(Comparator.comparing(key -> !(key instanceof Attribute column && column.isEventTime())))
                .map(key -> new Sort.Key(key, true, true))
                .toList();
        return Optional.of(new Sort(node, keys));
    }

    private static List<? extends Expression> identity(Plan node) {
        if (node instanceof TopRows top) {
            return Stream.concat(top.partition().stream(), Stream.of(top.number()))
                    .toList();
        }
        Aggregate groups = node instanceof SessionAggregate sessions ? sessions.groups() : (Aggregate) node;
        return node.output().subList(0, node.output().size() - groups.measures().size());
    }

    private void visit(Plan node, boolean isWanted) {
        if (!node.isStreaming()) {
            return;
        }
        boolean regroups = node instanceof Aggregate || node instanceof SessionAggregate || node instanceof TopRows;
        if (isWanted && (regroups || node instanceof StreamJoin)) {
            ordered.add(node);
        }
        boolean wants = (isWanted && !regroups) || (goesByOrder(node) && !readsWholeInput.test(node));
        node.inputs().forEach(input -> visit(input, wants));
    }

    private static boolean goesByOrder(Plan node) {
        if (node.expressions().stream().anyMatch(Expressions::drawsByChance)) {
            return true;
        }
        if (node instanceof Deduplicate dedup) {
            return !dedup.keys().containsAll(dedup.output());
        }
        Plan grouping = node instanceof SessionAggregate sessions ? sessions.groups() : node;
        return grouping instanceof Aggregate groups
                ? groups.measures().stream()
                        .anyMatch(measure -> measure.call().function().dependsOnOrder())
                : node instanceof TopRows || node instanceof Limit;
    }
}
