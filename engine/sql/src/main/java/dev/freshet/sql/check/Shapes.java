package dev.freshet.sql.check;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.optimizer.StreamJoins;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.EventTimes;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.StreamJoin;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Watermark;
import java.util.List;
import java.util.Optional;

/** What no output mode can compute incrementally. */
final class Shapes {
    static final String BOUND_THE_JOIN =
            "give both streams watermarks, and add to ON either a range, as in b.ts BETWEEN"
                    + " a.ts AND a.ts + INTERVAL 1 HOUR, or an equality of their event times or windows";

    private Shapes() {}

    /** Judges a streaming node as it was written. */
    static Optional<Objection> ofAnalyzed(Plan node) {
        if (node instanceof Join join) {
            return Operators.joinsStreams(join) ? ofStreamJoin(join) : ofStaticJoin(join);
        }
        if (node instanceof Union && !node.inputs().stream().allMatch(Plan::isStreaming)) {
            return Objection.to(
                    node,
                    "A UNION of a stream with static rows would give those rows in every batch. Make all of its"
                            + " inputs streams, or join with the static table.");
        }
        if (node instanceof Watermark watermark) {
            return watermark.input().find(Watermark.class).stream()
                    .findFirst()
                    .map(earlier -> new Objection(
                            StreamingError.WATERMARK_REDEFINED,
                            node,
                            "This stream already has a watermark, on `"
                                    + earlier.eventTime().name()
                                    + "`. Declare it once: on the table, on a view, or in the query."));
        }
        if (node instanceof SessionAggregate sessions
                && sessions.groups().keys().isEmpty()) {
            return Objection.to(
                    node,
                    "Sessions over a stream need a key. Group by a column, such as the user, beside session_window.");
        }
        if (node instanceof Limit limit && limit.offset() > 0) {
            return Objection.to(node, "A stream takes no OFFSET. Remove it.");
        }
        return Operators.aggregates(node)
                ? ofEventTimes(node, Aggregations.eventTimeKeys(node), "Group by only one of them.")
                : Optional.empty();
    }

    /** Judges a streaming node once the conditions are in place and the columns that nothing reads are gone. */
    static Optional<Objection> ofOptimized(Plan node) {
        if (node instanceof StreamJoin planned && planned.join().keys().isEmpty()) {
            return Objection.to(
                    node,
                    Operators.subject(node) + " has no equality between them, so each row would meet all the others."
                            + " Add one to ON, as in a.key = b.key.");
        }
        if (!(node instanceof StreamJoin || node instanceof Deduplicate)) {
            return ofHeldRows(node);
        }
        String remedy =
                "Keep one, and select the others in a subquery as plain timestamps, as in ts + INTERVAL 0 SECONDS.";
        return node.inputs().stream()
                .flatMap(input -> ofEventTimes(node, Operators.eventTimes(input.output()), remedy).stream())
                .findFirst()
                .or(() -> ofHeldRows(node));
    }

    /** The top rows of a window come out when it closes, and by then their own event times are late. */
    private static Optional<Objection> ofHeldRows(Plan node) {
        if (!Operators.keepsState(node) || node instanceof Limit) {
            return Optional.empty();
        }
        List<Attribute> times = Operators.aggregates(node)
                ? Aggregations.eventTimeKeys(node)
                : Operators.eventTimes(node.expressions().stream()
                        .flatMap(read -> read.references().stream())
                        .toList());
        return times.stream()
                .filter(time -> isHeld(time, node))
                .findFirst()
                .flatMap(time -> Objection.to(
                        node,
                        Operators.subject(node) + " goes by `" + time.name()
                                + "`, but row_number() holds rows back until their window closes, so"
                                + " they would be late. Use that window in its place."));
    }

    private static boolean isHeld(Attribute time, Plan reader) {
        return EventTimes.sources(reader, time).stream()
                .skip(1)
                .anyMatch(source -> source.plan() instanceof TopRows top
                        && !top.order().isEmpty()
                        && top.partitionTime()
                                .filter(window -> !window.equals(source.column()))
                                .isPresent());
    }

    private static Optional<Objection> ofEventTimes(Plan node, List<Attribute> eventTimes, String remedy) {
        return eventTimes.size() <= 1
                ? Optional.empty()
                : Optional.of(new Objection(
                        StreamingError.MULTIPLE_EVENT_TIME_COLUMNS,
                        node,
                        Operators.subject(node) + " reads the event times " + Operators.names(eventTimes)
                                + " in one row, so it is unclear when that row is late. " + remedy));
    }

    private static Optional<Objection> ofStaticJoin(Join join) {
        boolean keepsStaticRows = switch (join.kind()) {
            case INNER -> false;
            case LEFT, SEMI, ANTI, ANY, SINGLE -> join.right().isStreaming();
            case RIGHT -> join.left().isStreaming();
            case FULL -> true;
        };
        return keepsStaticRows
                ? Objection.to(
                        join,
                        "This " + join.kind() + " join gives a static table's rows according to whether the stream ever"
                                + " matches them. Use an inner join, or put the stream on the left of a LEFT, SEMI or"
                                + " ANTI join.")
                : Optional.empty();
    }

    private static Optional<Objection> ofStreamJoin(Join join) {
        if (join.kind() == Join.Kind.ANTI) {
            return Objection.to(
                    join,
                    "An ANTI join cannot have a stream on its right. Use a LEFT join with a bound on the event times,"
                            + " and keep the rows in which the right side's key IS NULL.");
        }
        boolean isBounded = join.kind() == Join.Kind.INNER
                || (join.kind() != Join.Kind.RIGHT && StreamJoins.bounds(join, join.left()))
                || ((join.kind() == Join.Kind.RIGHT || join.kind() == Join.Kind.FULL)
                        && StreamJoins.bounds(join, join.right()));
        return isBounded
                ? Optional.empty()
                : Objection.to(
                        join,
                        Operators.subject(join) + " can never tell that a row will find no match. To let it, "
                                + BOUND_THE_JOIN + ".");
    }
}
