package dev.freshet.runtime.pipeline;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.runtime.aggregation.AggregateOperator;
import dev.freshet.runtime.aggregation.Grouping;
import dev.freshet.runtime.aggregation.Timeline;
import dev.freshet.runtime.dedup.DedupOperator;
import dev.freshet.runtime.eventtime.WatermarkOperator;
import dev.freshet.runtime.eventtime.WindowOperator;
import dev.freshet.runtime.join.HashJoin;
import dev.freshet.runtime.join.LookupJoin;
import dev.freshet.runtime.join.StaticSide;
import dev.freshet.runtime.join.StreamJoinOperator;
import dev.freshet.runtime.lists.SessionOperator;
import dev.freshet.runtime.lists.TopRowsOperator;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.memory.QueryMemory;
import dev.freshet.runtime.operator.CountingOperator;
import dev.freshet.runtime.operator.ExplodeOperator;
import dev.freshet.runtime.operator.FilterOperator;
import dev.freshet.runtime.operator.InputWatermark;
import dev.freshet.runtime.operator.LimitOperator;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.ProjectOperator;
import dev.freshet.runtime.operator.RangeOperator;
import dev.freshet.runtime.operator.SampleOperator;
import dev.freshet.runtime.operator.StateContext;
import dev.freshet.runtime.operator.StatefulOperator;
import dev.freshet.runtime.operator.StreamLimit;
import dev.freshet.runtime.operator.UnionOperator;
import dev.freshet.runtime.operator.ValuesOperator;
import dev.freshet.runtime.over.OverOperator;
import dev.freshet.runtime.scan.SizeEstimate;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.scan.StaticScan;
import dev.freshet.runtime.scan.StreamScan;
import dev.freshet.runtime.sort.SortOperator;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Range;
import dev.freshet.sql.plan.Sample;
import dev.freshet.sql.plan.Scan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.StreamJoin;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.plan.Watermark;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses and connects the operator for each node of one plan. */
final class PipelineBuilder {
    private final Plan plan;
    private final OutputMode mode;
    private final Sources sources;
    private final QueryMemory memory;
    private final int partitions;
    private final BiFunction<Plan, Operator, Operator> watcher;
    private final StateNames names;
    private final ReplayOrder order;
    private final List<StreamScan> streams = new ArrayList<>();
    private final List<WatermarkOperator> watermarks = new ArrayList<>();
    private final Deque<StatefulOperator> stateful = new ArrayDeque<>();
    private final List<StaticSide> staticSides = new ArrayList<>();
    private final Map<Integer, CountingOperator> counters = new HashMap<>();
    private final SizeEstimate sizes;

    /** What the nodes above have said of a scan and of a sort, before those are built. */
    private final IdentityHashMap<Plan, Expression> conditions = new IdentityHashMap<>();

    private final IdentityHashMap<Plan, Long> wantedRows = new IdentityHashMap<>();

    private int nextNodeId;

    PipelineBuilder(
            Plan plan,
            OutputMode mode,
            Sources sources,
            QueryMemory memory,
            int partitions,
            BiFunction<Plan, Operator, Operator> watcher) {
        this.plan = plan;
        this.mode = mode;
        this.sources = sources;
        this.sizes = new SizeEstimate(sources);
        this.memory = memory;
        this.partitions = partitions;
        this.watcher = watcher;
        this.names = new StateNames(new Lineage(plan));
        this.order = new ReplayOrder(plan, this::readsWholeInput);
    }

    Pipeline build() {
        Operator root = build(plan);
        return new Pipeline(plan, root, streams, watermarks, List.copyOf(stateful), staticSides, counters);
    }

    /** Numbers the nodes in pre-order, as the explanation does. */
    private CountingOperator build(Plan node) {
        int id = nextNodeId++;
        CountingOperator operator = new CountingOperator(watcher.apply(node, inOrder(node, operatorFor(node))));
        counters.put(id, operator);
        return operator;
    }

    private Operator inOrder(Plan node, Operator operator) {
        return order.sortOf(node)
                .<Operator>map(sort -> new SortOperator(
                        sort, operator, memory.account("the order of one batch's results", "use shorter windows")))
                .orElse(operator);
    }

    private Operator operatorFor(Plan node) {
        if (node instanceof Scan scan) {
            return scan.isStreaming()
                    ? add(streams, new StreamScan(names.ofSource(scan), scan))
                    : new StaticScan(scan, sources, conditions.remove(scan));
        }
        if (node instanceof Values values) {
            return new ValuesOperator(values);
        }
        if (node instanceof Range range) {
            return new RangeOperator(range);
        }
        if (node instanceof Union union) {
            return new UnionOperator(
                    union.inputs().stream().<Operator>map(this::build).toList());
        }
        if (node instanceof Aggregate aggregate) {
            return aggregation(aggregate);
        }
        passDown(node);
        Operator input = build(node.inputs().get(0));
        if (node instanceof Filter filter) {
            return new FilterOperator(filter, input);
        }
        if (node instanceof Sample sample) {
            return new SampleOperator(sample, input);
        }
        if (node instanceof Project project) {
            return new ProjectOperator(project, input);
        }
        if (node instanceof Explode explode) {
            return new ExplodeOperator(explode, input);
        }
        if (node instanceof Watermark watermark) {
            return watermark.isStreaming()
                    ? add(watermarks, new WatermarkOperator(names.ofWatermark(watermark), watermark, input))
                    : input;
        }
        if (node instanceof TimeWindow window) {
            return new WindowOperator(window, input);
        }
        if (node instanceof Join join) {
            return join.isStreaming()
                    ? lookup(join, input)
                    : new HashJoin(
                            join,
                            input,
                            build(join.right()),
                            sizes,
                            memory.account("a join", "filter its smaller input, or select fewer of its columns"));
        }
        if (node instanceof Sort sort) {
            return new SortOperator(
                    sort,
                    input,
                    memory.account("ORDER BY", "sort fewer rows, or leave the order to the reader"),
                    Objects.requireNonNullElse(wantedRows.remove(sort), Long.MAX_VALUE));
        }
        return node instanceof OverWindow window ? over(window, input) : statefulFor(node, input);
    }

    private Operator over(OverWindow window, Operator input) {
        String remedy = "filter the rows or select fewer columns below OVER, or collect over narrower frames";
        Sort sort = window.sortedInput();
        Operator sorted = sort.keys().isEmpty()
                ? input
                : new SortOperator(sort, input, memory.account("the sort for OVER", remedy));
        return new OverOperator(window, sorted, memory.account("the functions with OVER", remedy));
    }

    /** Lets a scan skip what its filter would drop, and a sort keep only what its limit will take. */
    private void passDown(Plan node) {
        Plan below = node.inputs().get(0);

        if (node instanceof Filter filter) {
            conditions.put(below, filter.condition());
        } else if (node instanceof Limit limit && readsWholeInput(node)) {
            wantedRows.put(below, limit.offset() + limit.count());
        } else if (node instanceof Project && wantedRows.containsKey(node)) {
            wantedRows.put(below, wantedRows.remove(node));
        }
    }

    private Operator statefulFor(Plan node, Operator input) {
        if (node instanceof StreamJoin join) {
            Operator right = build(join.join().right());
            return keep(
                    node,
                    names.of(join),
                    "give both streams watermarks and bound the join by time, or tighten the bound",
                    context -> new StreamJoinOperator(context, join, input, right));
        }
        if (node instanceof Deduplicate dedup) {
            return keep(
                    node,
                    names.of(dedup),
                    "add a watermark and use withinWatermark, or shorten the watermark's delay",
                    context -> new DedupOperator(context, dedup, input));
        }
        if (node instanceof SessionAggregate sessions) {
            OutputMode nodeMode = modeOf(node);
            return keep(
                    node,
                    names.of(sessions, nodeMode),
                    "use append mode, with a shorter gap or watermark delay",
                    context -> new SessionOperator(context, sessions, nodeMode, input));
        }
        if (node instanceof TopRows top) {
            OutputMode nodeMode =
                    readsWholeInput(node) ? OutputMode.COMPLETE : mode == OutputMode.UPDATE ? mode : OutputMode.APPEND;
            return keep(
                    node,
                    names.of(top, nodeMode),
                    "partition by a window of the event time, or keep fewer rows",
                    context -> new TopRowsOperator(context, top, nodeMode, input));
        }
        LimitOperator limit = new LimitOperator((Limit) node, input);
        return readsWholeInput(node)
                ? limit
                : keep(node, names.of((Limit) node), "remove it", context -> new StreamLimit(context, limit));
    }

    private Operator aggregation(Aggregate aggregate) {
        OutputMode nodeMode = modeOf(aggregate);
        Grouping grouping = Grouping.of(aggregate, nodeMode);
        int windowNodeId = grouping.timeline() instanceof Timeline.Windowed ? nextNodeId++ : -1;
        CountingOperator input = build(grouping.input());
        if (windowNodeId >= 0) {
            // An absorbed window passes each row on once, to its slice.
            counters.put(windowNodeId, input);
        }
        return keep(
                aggregate,
                names.of(aggregate, grouping),
                "group by fewer keys, or by a short window of a watermarked time in append or update mode",
                context -> new AggregateOperator(context, grouping, nodeMode, input));
    }

    private Operator lookup(Join join, Operator left) {
        StateIdentity identity = names.ofStaticSide(join);

        MemoryAccount account =
                memory.account(identity.description(), "filter the static table, or select fewer of its columns");
        StaticSide side = new StaticSide(identity, join, build(join.right()), refreshInterval(join.right()), account);
        staticSides.add(side);
        return new LookupJoin(join, left, side);
    }

    /** Rows that depend on the current time are good for one batch, unless a table says how stale they may be. */
    private static @Nullable Duration refreshInterval(Plan rows) {
        boolean followsClock = rows.find(Plan.class).stream()
                .flatMap(node -> node.expressions().stream())
                .anyMatch(Expressions::readsClock);
        return rows.find(Scan.class).stream()
                .flatMap(scan -> Stream.ofNullable(scan.table().refreshInterval()))
                .min(Comparator.naturalOrder())
                .orElse(followsClock ? Duration.ZERO : null);
    }

    /** An operator whose state the checkpoint keeps; or, where its input is whole each time, one made anew for each run. */
    private Operator keep(
            Plan node, StateIdentity identity, String remedy, Function<StateContext, StatefulOperator> make) {
        MemoryAccount account = memory.account(identity.description(), remedy);
        if (readsWholeInput(node)) {
            return (batch, waves) -> {
                make.apply(new StateContext(identity, InputWatermark.NONE, account, partitions))
                        .run(batch, waves);
                account.settle(0);
            };
        }
        int ways = order.needsOnePartition(node) ? 1 : partitions;
        StatefulOperator operator = make.apply(new StateContext(identity, inputWatermark(node), account, ways));
        stateful.addFirst(operator);
        return operator;
    }

    private OutputMode modeOf(Plan aggregation) {
        return readsWholeInput(aggregation) ? OutputMode.COMPLETE : mode;
    }

    /** Whether each run of a node sees all its input: it reads no stream, or reads an aggregation in complete mode. */
    private boolean readsWholeInput(Plan node) {
        return !node.isStreaming()
                || (mode == OutputMode.COMPLETE && node.inputs().stream().anyMatch(PipelineBuilder::aggregatesStream));
    }

    private static boolean aggregatesStream(Plan node) {
        return node.find(Plan.class).stream()
                .anyMatch(below ->
                        (below instanceof Aggregate || below instanceof SessionAggregate) && below.isStreaming());
    }

    private static InputWatermark inputWatermark(Plan node) {
        return node.inputs().stream()
                .map(PipelineBuilder::outputWatermark)
                .reduce(InputWatermark.NONE, InputWatermark::and);
    }

    private static InputWatermark outputWatermark(Plan node) {
        if (node instanceof Watermark && node.isStreaming()) {
            return InputWatermark.OF_QUERY;
        }
        return inputWatermark(node)
                .delayedBy(node instanceof StreamJoin join ? StreamJoinOperator.holdBackMicros(join) : 0);
    }

    private static <T extends Operator> Operator add(List<T> operators, T operator) {
        operators.add(operator);
        return operator;
    }
}
