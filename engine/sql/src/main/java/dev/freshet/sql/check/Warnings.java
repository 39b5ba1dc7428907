package dev.freshet.sql.check;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.optimizer.StreamJoins;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.StreamJoin;
import dev.freshet.sql.plan.TopRows;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the author of a legal query should know: above all, each operator whose state can grow without bound. */
final class Warnings {
    private Warnings() {}

    static List<String> about(Plan analyzed, Plan optimized, OutputMode mode) {
        List<Plan> nodes = Operators.streaming(optimized);
        return Stream.of(
                        nodes.stream().map(node -> ofNode(node, mode)),
                        nodes.stream().map(Warnings::aboutEviction),
                        Operators.streaming(analyzed).stream().map(node -> aboutGroupingSets(node, mode)),
                        Operators.streaming(analyzed).stream().map(Warnings::aboutNullKeys))
                .flatMap(Function.identity())
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    private static Optional<String> aboutEviction(Plan node) {
        if (!(node instanceof StreamJoin join)) {
            return Optional.empty();
        }
        return Stream.of(join.left(), join.right())
                .flatMap(side -> Stream.ofNullable(side.eviction()))
                .map(StreamJoin.Eviction::time)
                .filter(time ->
                        join.join().expressions().stream().noneMatch(part -> Expressions.contains(part, time::equals)))
                .findFirst()
                .map(time -> Operators.subject(join) + " evicts rows by `" + time.sql()
                        + "`, as Spark does, though its condition bounds another column,"
                        + " so it can miss matches. Put the watermark on the column in the condition.");
    }

    private static Optional<String> aboutNullKeys(Plan node) {
        if (!(node instanceof Join join) || join.kind() != Join.Kind.FULL) {
            return Optional.empty();
        }
        return StreamJoins.keyWithMatchingNulls(join)
                .map(
                        key -> "In a FULL join of two streams, as in Spark, a null `" + key.sql()
                                + "` matches a null on the other side. To keep such rows apart, add to ON that it IS NOT NULL.");
    }

    private static Optional<String> ofNode(Plan node, OutputMode mode) {
        if (node instanceof StreamJoin join) {
            return aboutJoin(join);
        }
        if (OutputModes.readsWholeResult(node, mode)) {
            return Optional.empty();
        }
        if (Operators.aggregates(node)) {
            return aboutAggregation(node, mode);
        }
        if (node instanceof Deduplicate dedup
                && dedup.within() == null
                && Operators.eventTimes(dedup.keys()).isEmpty()) {
            return growth(
                    node,
                    "key",
                    "give the stream a watermark, and either use dropDuplicates with withinWatermark"
                            + " or make the event time part of the key");
        }
        if (node instanceof TopRows top
                && !top.partition().isEmpty()
                && top.partitionTime().isEmpty()) {
            return growth(node, "partition", "add a window of a watermarked time to PARTITION BY");
        }
        return Optional.empty();
    }

    private static Optional<String> aboutAggregation(Plan node, OutputMode mode) {
        boolean closes = !Aggregations.eventTimeKeys(node).isEmpty();
        if (closes && mode != OutputMode.COMPLETE) {
            return Optional.empty();
        }
        boolean sessions = node instanceof SessionAggregate;
        String remedy = Aggregations.howToCloseGroups(node);
        if (mode == OutputMode.COMPLETE) {
            String modes = sessions ? "use append mode" : closes ? "use append or update mode" : "use update mode";
            remedy = closes ? modes : modes + " and " + remedy;
        }
        Optional<Attribute> growing = Aggregations.growingResult(node);
        if (growing.isPresent()) {
            return Optional.of(Operators.subject(node) + " keeps the values of `"
                    + growing.get().name() + "` for ever, so its state grows without bound. To let old values go, "
                    + remedy + ".");
        }
        boolean isOneGroup =
                node instanceof Aggregate aggregate && aggregate.keys().isEmpty();
        return isOneGroup ? Optional.empty() : growth(node, sessions ? "session" : "group", remedy);
    }

    private static Optional<String> aboutGroupingSets(Plan node, OutputMode mode) {
        if (mode == OutputMode.COMPLETE || !(node instanceof Aggregate aggregate)) {
            return Optional.empty();
        }
        return Aggregations.eventTimeThatASetLacks(aggregate)
                .map(time -> "A grouping set lacks `" + time.name() + "`, so its groups are kept for ever"
                        + (mode == OutputMode.APPEND ? " and never come out" : "")
                        + ", and the state grows without bound unless they are few. Keep `" + time.name()
                        + "` outside the sets, as in GROUP BY window(ts, '1 hour'), ROLLUP(a, b).");
    }

    private static Optional<String> aboutJoin(StreamJoin join) {
        boolean keepsLeft = join.left().eviction() == null;
        boolean keepsRight = join.right().eviction() == null;
        if (!keepsLeft && !keepsRight) {
            return Optional.empty();
        }
        Join.Kind kind = join.join().kind();
        boolean neverPads = (keepsLeft && (kind == Join.Kind.LEFT || kind == Join.Kind.FULL))
                || (keepsRight && (kind == Join.Kind.RIGHT || kind == Join.Kind.FULL));
        return Optional.of(Operators.subject(join) + " keeps the rows of "
                + (keepsLeft && keepsRight ? "both inputs" : keepsLeft ? "its left input" : "its right input")
                + " for ever, so its state grows without bound"
                + (neverPads ? " and those without a match never come out" : "") + ". To let old rows go, "
                + Shapes.BOUND_THE_JOIN + ".");
    }

    private static Optional<String> growth(Plan node, String unit, String remedy) {
        return Optional.of(Operators.subject(node) + " keeps every " + unit + " for ever, so its state grows without"
                + " bound unless the " + unit + "s are few. To let old " + unit + "s go, " + remedy + ".");
    }
}
