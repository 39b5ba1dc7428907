package dev.freshet.sql.optimizer;

import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.StreamJoin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out, from the condition of each join of two streams, when their rows can be evicted. */
public final class StreamJoins {
    private final Join join;
    private final List<TimeBound> bounds;

    private StreamJoins(Join join) {
        this.join = join;
        this.bounds = TimeBound.in(join.residual());
    }

    static Plan apply(Plan plan) {
        return plan.transformUp(node -> node instanceof Join join
                        && join.isStreaming()
                        && (join.kind() == Join.Kind.FULL || join.right().isStreaming())
                ? new StreamJoins(join).plan()
                : node);
    }

    /** Whether the watermark will ever show that a row of one input has met all its matches. */
    public static boolean bounds(Join analyzed, Plan input) {
        Join simple = (Join) analyzed.mapExpressions(Simplification::simplify);
        StreamJoins rule = new StreamJoins(JoinPlanning.keyed(simple));
        return rule.eventTimeKey().isPresent() || rule.boundsOn(input).findAny().isPresent();
    }

    /** A key of a FULL join that is compared with {@code =}, and whose nulls the rest of the condition lets through. */
    public static Optional<Expression> keyWithMatchingNulls(Join analyzed) {
        Join keyed = JoinPlanning.keyed(analyzed);
        Set<Expression> neverNull = new HashSet<>();
        Conditions.conjuncts(keyed.residual()).forEach(conjunct -> neverNull.addAll(Inference.neverNull(conjunct)));
        return keyed.keys().stream()
                .filter(key -> !key.nullSafe() && !neverNull.contains(key.left()) && !neverNull.contains(key.right()))
                .map(Join.Key::left)
                .filter(key -> !(key instanceof Attribute column && column.isEventTime()))
                .findFirst();
    }

    private StreamJoin plan() {
        List<Expression> ofLeft = new ArrayList<>();
        List<Expression> ofRight = new ArrayList<>();
        List<Expression> ofBoth = new ArrayList<>();
        for (Expression conjunct : Conditions.conjuncts(join.residual())) {
            (readsOnly(conjunct, join.left()) ? ofLeft : readsOnly(conjunct, join.right()) ? ofRight : ofBoth)
                    .add(conjunct);
            if (conjunct.isDeterministic() && conjunct.references().isEmpty()) {
                ofRight.add(conjunct);
            }
        }
        return new StreamJoin(
                new Join(join.kind(), join.left(), join.right(), keys(), and(ofBoth)),
                side(join.left(), ofLeft, Join.Key::left),
                side(join.right(), ofRight, Join.Key::right),
                band());
    }

    /** Spark keeps null keys apart only by filtering them out of one input, which a FULL join of streams cannot do. */
    private List<Join.Key> keys() {
        return join.kind() == Join.Kind.FULL && join.isStreaming()
                ? join.keys().stream()
                        .map(key -> new Join.Key(key.left(), key.right(), true))
                        .toList()
                : join.keys();
    }

    /** As in Spark, the weakest bound counts, and it applies to the event time whichever column it is on. */
    private StreamJoin.Side side(Plan input, List<Expression> conjuncts, Function<Join.Key, Expression> ownKey) {
        Attribute eventTime = input.output().stream()
                .filter(Attribute::isEventTime)
                .findFirst()
                .orElse(null);
        StreamJoin.Eviction eviction = eventTimeKey()
                .map(key -> new StreamJoin.Eviction(ownKey.apply(key), 0))
                .or(() -> boundsOn(input)
                        .map(TimeBound::lagMillis)
                        .max(Comparator.naturalOrder())
                        .flatMap(lag -> Optional.ofNullable(eventTime).map(time -> new StreamJoin.Eviction(time, lag))))
                .orElse(null);
        return new StreamJoin.Side(and(conjuncts), eventTime, eviction);
    }

    /** The first key that is an event time on the left, or else on the right. It closes both sides. */
    private Optional<Join.Key> eventTimeKey() {
        return Stream.<Function<Join.Key, Expression>>of(Join.Key::left, Join.Key::right)
                .flatMap(side -> join.keys().stream()
                        .filter(key ->
                                !key.nullSafe() && side.apply(key) instanceof Attribute column && column.isEventTime()))
                .findFirst();
    }

    /** Those that keep a column of {@code input} above the other input's event time. */
    private Stream<TimeBound> boundsOn(Plan input) {
        List<Attribute> columns = input.output();
        return bounds.stream()
                .filter(bound -> columns.contains(bound.later())
                        && !columns.contains(bound.earlier())
                        && bound.earlier().isEventTime());
    }

    /** The narrowest range that the condition sets between two timestamps, one of each input. */
    private StreamJoin.@Nullable Band band() {
        List<TimeBound> certain = bounds.stream()
                .filter(bound ->
                        !bound.isCast() && Types.isTimestamp(bound.later().type()))
                .toList();
        return certain.stream()
                .filter(lower -> readsOnly(lower.earlier(), join.left()) && readsOnly(lower.later(), join.right()))
                .flatMap(lower -> certain.stream()
                        .filter(upper -> upper.earlier().equals(lower.later())
                                && upper.later().equals(lower.earlier()))
                        .map(upper -> new StreamJoin.Band(
                                lower.earlier(), lower.later(), lower.leastMicros(), -upper.leastMicros())))
                .min(Comparator.comparingLong(band -> band.maxMicros() - band.minMicros()))
                .orElse(null);
    }

    private static boolean readsOnly(Expression conjunct, Plan input) {
        return conjunct.isDeterministic() && input.output().containsAll(conjunct.references());
    }

    private static @Nullable Expression and(List<Expression> conjuncts) {
        return conjuncts.isEmpty() ? null : Conditions.and(conjuncts);
    }
}
