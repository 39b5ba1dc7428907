package dev.freshet.sql.check;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Watermark;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Which query allows which output mode: Spark's rules, and those for the top rows that Spark refuses. */
final class OutputModes {
    private OutputModes() {}

    static Optional<Objection> objection(Plan plan, OutputMode mode) {
        List<Plan> nodes = Operators.streaming(plan);
        if (mode == OutputMode.COMPLETE && nodes.stream().noneMatch(Operators::aggregates)) {
            return Objection.toMode(
                    plan,
                    "Complete mode gives the whole result in every batch, so it needs an aggregation of the stream.");
        }
        Stream<Optional<Objection>> ofWindows =
                nodes.stream().filter(OverWindow.class::isInstance).map(node -> of(node, mode));
        Stream<Optional<Objection>> ofAggregations =
                nodes.stream().filter(Operators::aggregates).map(node -> ofAggregation(node, mode));
        Stream<Optional<Objection>> ofOthers =
                nodes.stream().map(node -> of(node, mode).or(() -> ofChain(node, mode)));
        return Stream.of(ofWindows, ofAggregations, ofOthers)
                .flatMap(objections -> objections.flatMap(Optional::stream))
                .findFirst();
    }

    private static Optional<Objection> ofAggregation(Plan node, OutputMode mode) {
        if (mode == OutputMode.APPEND && Aggregations.eventTimeKeys(node).isEmpty()) {
            return Objection.toMode(
                    node,
                    "Append mode gives a group once it can no longer change, and those of " + Operators.describe(node)
                            + " always can. To use it, " + Aggregations.howToCloseGroups(node) + ".");
        }
        if (mode == OutputMode.UPDATE && node instanceof SessionAggregate) {
            return Objection.toMode(
                    node,
                    "The bounds of a session_window change as it grows, so update mode could not say which row a new"
                            + " one replaces. Use append mode with a watermark, or complete mode.");
        }
        return Optional.empty();
    }

    private static Optional<Objection> of(Plan node, OutputMode mode) {
        if (node instanceof Join join && Operators.joinsStreams(join)) {
            boolean pads = join.kind() != Join.Kind.INNER && join.kind() != Join.Kind.SEMI;
            if (mode == OutputMode.COMPLETE || (mode == OutputMode.UPDATE && pads)) {
                return Objection.to(
                        node,
                        Operators.subject(node) + " runs only in " + (pads ? "append" : "append or update")
                                + " mode. An aggregation of its rows can use append mode if it groups by a window.");
            }
        } else if (node instanceof Sort && !readsWholeResult(node, mode)) {
            return Objection.to(
                    node, "A stream has no end, so ORDER BY can sort it only after an aggregation, in complete mode.");
        } else if (node instanceof OverWindow && !readsWholeResult(node, mode)) {
            return Optional.of(new Objection(
                    StreamingError.NON_TIME_WINDOW,
                    node,
                    "A function with OVER needs all the rows of its partition, and a stream has no end. Keep the first"
                            + " rows with QUALIFY row_number() OVER (...) <= 3, alone in its SELECT; or group by"
                            + " window(time, length); or apply it to an aggregation, in complete mode."));
        } else if (node instanceof Limit && mode == OutputMode.UPDATE) {
            return Objection.to(
                    node, "LIMIT cannot count rows that update mode may replace. Remove it, or use another mode.");
        } else if (node instanceof TopRows top && mode != OutputMode.UPDATE && !readsWholeResult(node, mode)) {
            return ofFinalRows(top);
        }
        return Optional.empty();
    }

    private static Optional<Objection> ofFinalRows(TopRows top) {
        if (top.order().isEmpty() || top.partitionTime().or(top::orderTime).isPresent()) {
            return Optional.empty();
        }
        return Objection.toMode(
                top,
                "Outside update mode a row comes out once its row_number() is final, and here a later row could always"
                        + " displace it. "
                        + (top.find(Watermark.class).isEmpty() ? "First " + Aggregations.ADD_WATERMARK + ". " : "")
                        + "PARTITION BY a window of the event time, or ORDER BY the event time, earliest first.");
    }

    /** An operator with state takes each row as a new fact, so nothing below it may give a row again. */
    private static Optional<Objection> ofChain(Plan node, OutputMode mode) {
        if (mode == OutputMode.APPEND || !Operators.keepsState(node) || node instanceof Limit) {
            return Optional.empty();
        }
        boolean takesAggregates = node instanceof TopRows
                ? mode == OutputMode.COMPLETE
                : node instanceof Deduplicate dedup
                        && dedup.within() == null
                        && Operators.eventTimes(dedup.keys()).isEmpty();
        return Operators.below(node)
                .filter(source -> Operators.aggregates(source)
                        ? !takesAggregates
                        : source instanceof TopRows top
                                && mode == OutputMode.UPDATE
                                && !top.order().isEmpty())
                .findFirst()
                .flatMap(source -> Objection.to(
                        node,
                        Operators.subject(node) + " reads " + Operators.describe(source) + ", which in "
                                + mode.name().toLowerCase(Locale.ROOT) + " mode gives new versions of its rows, and"
                                + " would take each for another row. Use append mode, with windows of a watermarked"
                                + " time; or write the first result to a sink, and read that in another query."));
    }

    /** Whether every batch brings the node all of its input. */
    static boolean readsWholeResult(Plan node, OutputMode mode) {
        return mode == OutputMode.COMPLETE && Operators.below(node).anyMatch(Operators::aggregates);
    }
}
