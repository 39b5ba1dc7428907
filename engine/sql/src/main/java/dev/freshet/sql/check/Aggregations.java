package dev.freshet.sql.check;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Watermark;
import java.util.List;
import java.util.Optional;

/** What the checks need to know about the aggregations of a stream. */
final class Aggregations {
    static final String ADD_WATERMARK =
            "give the table a watermark (or add WATERMARK ts DELAY OF INTERVAL 10 MINUTES after its name)";

    private Aggregations() {}

    /** The keys by which the watermark closes the groups of an aggregation, with or without sessions. */
    static List<Attribute> eventTimeKeys(Plan aggregation) {
        List<Attribute> keys = aggregation instanceof SessionAggregate sessions
                ? Plan.concat(List.of(sessions.window()), keys(sessions.groups()))
                : keys((Aggregate) aggregation);
        return Operators.eventTimes(keys);
    }

    private static List<Attribute> keys(Aggregate aggregate) {
        return aggregate.keys().stream().map(NamedExpression::attribute).toList();
    }

    /** The result of a function whose state grows with the values that one group sees, if there is one. */
    static Optional<Attribute> growingResult(Plan aggregation) {
        Aggregate groups =
                aggregation instanceof SessionAggregate sessions ? sessions.groups() : (Aggregate) aggregation;
        return groups.measures().stream()
                .filter(measure -> measure.call().function().keepsValues())
                .map(Aggregate.Measure::attribute)
                .findFirst();
    }

    /**
     * The event time among the keys, if a grouping set lacks it. As written, the rows are repeated for each set's id, and
     * a key is {@code if(the set has it, value, NULL)}.
     */
    static Optional<Attribute> eventTimeThatASetLacks(Aggregate written) {
        if (!(written.input() instanceof Explode sets
                && sets.collection() instanceof Literal literal
                && literal.value() instanceof List<?> ids)) {
            return Optional.empty();
        }
        Attribute setId = sets.elements().get(0);
        return written.keys().stream()
                .filter(key -> key.attribute().isEventTime()
                        && key.expression() instanceof Call mask
                        && mask.is("if")
                        && !ids.stream().allMatch(id -> holds(mask.arguments().get(0), setId, id)))
                .map(NamedExpression::attribute)
                .findFirst();
    }

    private static boolean holds(Expression condition, Attribute column, Object value) {
        Expression constant =
                condition.transformUp(node -> node.equals(column) ? new Literal(value, column.type()) : node);
        return Boolean.TRUE.equals(Constants.evaluate(constant));
    }

    /** How to give an aggregation a key by which the watermark can close its groups, as an imperative clause. */
    static String howToCloseGroups(Plan aggregation) {
        List<Watermark> watermarks = aggregation.find(Watermark.class);
        String window = aggregation instanceof SessionAggregate ? "session_window" : "window";
        if (watermarks.isEmpty()) {
            return ADD_WATERMARK + ", and group by a window of that column, as in GROUP BY " + window
                    + "(ts, '1 minute')";
        }
        String time = watermarks.get(0).eventTime().name();
        return "group by the watermarked column `" + time + "` or by a whole window of it, as in GROUP BY " + window
                + "(" + time + ", '1 minute'); a value computed from either does not count";
    }
}
