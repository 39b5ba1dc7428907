package dev.freshet.runtime.pipeline;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.progress.PlanReport;
import dev.freshet.runtime.eventtime.WatermarkOperator;
import dev.freshet.runtime.join.StaticSide;
import dev.freshet.runtime.memory.QueryMemory;
import dev.freshet.runtime.operator.CountingOperator;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.StatefulOperator;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.scan.StreamScan;
import dev.freshet.sql.explain.Explain;
import dev.freshet.sql.plan.Plan;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The operators of one plan, alive for a whole run.
 *
 * @param stateful the operators whose state lasts from batch to batch, outermost first
 * @param staticSides the static inputs of joins, each after those that it reads
 * @param counters what counts the rows of each node, by its number in the explanation
 */
public record Pipeline(
        Plan plan,
        Operator root,
        List<StreamScan> streams,
        List<WatermarkOperator> watermarks,
        List<StatefulOperator> stateful,
        List<StaticSide> staticSides,
        Map<Integer, CountingOperator> counters) {

    /** Builds the operators. Nothing is read yet. */
    public static Pipeline of(Plan plan, OutputMode mode, Sources sources, QueryMemory memory, int partitions) {
        return of(plan, mode, sources, memory, partitions, (node, operator) -> operator);
    }

    /** As above, where {@code watcher} may put an operator of its own around that of any node. */
    public static Pipeline of(
            Plan plan,
            OutputMode mode,
            Sources sources,
            QueryMemory memory,
            int partitions,
            BiFunction<Plan, Operator, Operator> watcher) {
        return new PipelineBuilder(plan, mode, sources, memory, partitions, watcher).build();
    }

    /** The plan with the rows that each operator has given so far. Any thread may call it. */
    public PlanReport report() {
        PlanReport report = Explain.report(plan);
        return new PlanReport(
                report.text(),
                report.operators().stream()
                        .map(node -> new PlanReport.Node(
                                node.id(), node.name(), node.detail(), node.inputs(), countersOf(node.id())))
                        .toList());
    }

    private Map<String, Long> countersOf(int nodeId) {
        CountingOperator counter = counters.get(nodeId);
        return counter == null ? Map.of() : Map.of("numOutputRows", counter.rows());
    }
}
