package dev.freshet.sql.explain;

import dev.freshet.api.progress.PlanReport;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Explode;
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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Describes a plan. */
public final class Explain {
    private final StringBuilder text = new StringBuilder();
    private final List<PlanReport.Node> nodes = new ArrayList<>();
    private int nextId;

    private Explain() {}

    /** The operators are numbered from 0 in pre-order over {@link Plan#inputs()}, and their counters are empty. */
    public static PlanReport report(Plan plan) {
        Explain explain = new Explain();
        explain.visit(plan, 0);
        explain.nodes.sort(Comparator.comparingInt(PlanReport.Node::id));
        return new PlanReport(explain.text.toString(), List.copyOf(explain.nodes));
    }

    private int visit(Plan plan, int depth) {
        int id = nextId++;
        String name = plan.getClass().getSimpleName();
        String detail = detail(plan);
        text.append("  ".repeat(depth)).append((name + " " + detail).strip()).append('\n');
        List<Integer> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(visit(input, depth + 1));
        }
        nodes.add(new PlanReport.Node(id, name, detail, List.copyOf(inputs), Map.of()));
        return id;
    }

    private static String detail(Plan plan) {
        if (plan instanceof Scan scan) {
            return (scan.isStreaming() ? "stream " : "static ") + scan.table().name() + " ("
                    + scan.table().format() + ") "
                    + list(
                            scan.output(),
                            column -> column.name() + " " + column.type().sql());
        } else if (plan instanceof Values values) {
            return list(values.output(), Attribute::name) + ", rows: "
                    + values.rows().size();
        } else if (plan instanceof Range range) {
            return "from " + range.start() + ", step " + range.step() + ", rows: " + range.count();
        } else if (plan instanceof Sample sample) {
            return sample.fraction() + ", seed " + sample.seed();
        } else if (plan instanceof Filter filter) {
            return filter.condition().sql();
        } else if (plan instanceof Project project) {
            return list(project.columns(), Explain::named);
        } else if (plan instanceof Explode explode) {
            List<Attribute> output = explode.output();
            return (explode.outer() ? "outer " : "") + explode.collection().sql() + " AS "
                    + list(output.subList(explode.input().output().size(), output.size()), Attribute::name);
        } else if (plan instanceof Watermark watermark) {
            return watermark.eventTime().name() + ", delay " + length(watermark.delay());
        } else if (plan instanceof TimeWindow window) {
            return window.time().sql() + ", size " + length(window.size())
                    + (window.slide().equals(window.size()) ? "" : ", slide " + length(window.slide()))
                    + (window.offset().isZero() ? "" : ", offset " + length(window.offset()));
        } else if (plan instanceof Aggregate aggregate) {
            return groups(aggregate);
        } else if (plan instanceof SessionAggregate sessions) {
            return "from " + sessions.start().sql() + " to " + sessions.end().sql() + ", " + groups(sessions.groups());
        } else if (plan instanceof Union union) {
            return list(union.output(), Attribute::name);
        } else if (plan instanceof Deduplicate dedup) {
            Duration within = dedup.within();
            return "keys " + list(dedup.keys(), Attribute::name) + (within == null ? "" : ", within " + length(within));
        } else if (plan instanceof TopRows top) {
            return top.limit() + ", partition " + list(top.partition(), Expression::sql) + ", order "
                    + list(top.order(), Explain::sortKey);
        } else if (plan instanceof OverWindow window) {
            return list(window.results(), result -> result.attribute().name());
        } else if (plan instanceof StreamJoin planned) {
            return join(planned.join()) + side("left", planned.left()) + side("right", planned.right());
        } else if (plan instanceof Join join) {
            return join(join);
        } else if (plan instanceof Sort sort) {
            return list(sort.keys(), Explain::sortKey);
        }
        Limit limit = (Limit) plan;
        return (limit.count() == Limit.ALL ? "all" : String.valueOf(limit.count()))
                + (limit.offset() == 0 ? "" : ", offset " + limit.offset());
    }

    private static String groups(Aggregate aggregate) {
        return "keys " + list(aggregate.keys(), Explain::named) + ", measures "
                + list(aggregate.measures(), measure -> measure.attribute().name());
    }

    private static String side(String name, StreamJoin.Side side) {
        Expression condition = side.condition();
        StreamJoin.Eviction eviction = side.eviction();
        String kept = eviction == null
                ? "for ever"
                : "until " + eviction.time().sql() + (eviction.lagMillis() < 0 ? " - " : " + ")
                        + length(Duration.ofMillis(eviction.lagMillis()).abs());
        return "; " + name + (condition == null ? "" : " where " + condition.sql()) + " kept " + kept;
    }

    private static String join(Join join) {
        Expression residual = join.residual();
        return join.kind().name().toLowerCase(Locale.ROOT) + ", keys "
                + list(
                        join.keys(),
                        key -> key.left().sql()
                                + (key.nullSafe() ? " <=> " : " = ")
                                + key.right().sql())
                + (residual == null ? "" : ", where " + residual.sql());
    }

    private static String sortKey(Sort.Key key) {
        return key.expression().sql()
                + (key.ascending() ? " ASC" : " DESC")
                + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
    }

    private static String named(NamedExpression column) {
        String sql = column.expression().sql();
        return sql.equals(column.attribute().name())
                ? sql
                : sql + " AS " + column.attribute().name();
    }

    private static String length(Duration duration) {
        return duration.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
    }

    private static <T> String list(List<T> items, Function<T, String> describe) {
        return items.stream().map(describe).collect(Collectors.joining(", ", "[", "]"));
    }
}
