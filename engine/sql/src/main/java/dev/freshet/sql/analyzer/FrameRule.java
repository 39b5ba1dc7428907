package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.order.ValueOrder;
import dev.freshet.sql.plan.Frame;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.syntax.Over;
import dev.freshet.sql.syntax.Over.Edge;
import dev.freshet.sql.syntax.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the frame of one window against its ORDER BY, and turns its offsets into bounds. */
final class FrameRule {
    private static final DataType DAYS = new DayTimeIntervalType(IntervalField.DAY, IntervalField.DAY);

    private final Over.Extent extent;
    private final List<Sort.Key> order;
    private final Analysis analysis;

    /** Without a written frame, that is the rows up to the current one's last peer; or all, if they have no order. */
    FrameRule(Over.@Nullable Extent written, List<Sort.Key> order, Position position, Analysis analysis) {
        this.extent = written != null
                ? written
                : new Over.Extent(position, order.isEmpty(), Edge.FIRST, order.isEmpty() ? Edge.LAST : Edge.CURRENT);
        this.order = order;
        this.analysis = analysis;
    }

    boolean isWholePartition() {
        return extent.start().equals(Edge.FIRST) && extent.end().equals(Edge.LAST);
    }

    Frame resolve() {
        if (extent.start().equals(Edge.LAST) || extent.end().equals(Edge.FIRST)) {
            throw AnalysisError.FRAME_INVALID_BOUND.at(
                    extent.position(), "A frame cannot start at UNBOUNDED FOLLOWING or end at UNBOUNDED PRECEDING.");
        }
        if (!extent.countsRows() && order.isEmpty() && !isWholePartition()) {
            throw AnalysisError.RANGE_FRAME_WITHOUT_ORDER.at(
                    extent.position(), "A RANGE frame needs an ORDER BY. Add one, or use ROWS.");
        }
        Expression start = offset(extent.start());
        Expression end = offset(extent.end());
        if (start != null && end != null) {
            checkDirection(start, end);
        }
        return new Frame(bound(extent.start(), start), bound(extent.end(), end));
    }

    /** As Spark writes it in a column's name. */
    String name() {
        return (extent.countsRows() ? "ROWS" : "RANGE") + " BETWEEN " + name(extent.start()) + " AND "
                + name(extent.end());
    }

    private String name(Edge edge) {
        Term offset = edge.offset();
        if (offset == null) {
            return edge.side() == Over.Side.CURRENT ? "CURRENT ROW" : "UNBOUNDED " + edge.side();
        }
        return analysis.names().of(constant(offset)) + " " + edge.side();
    }

    private Expression constant(Term offset) {
        Expression value = Resolver.ofConstants("a frame", analysis).resolve(offset);
        if (!Constants.isConstant(value) || Constants.evaluate(value) == null) {
            throw AnalysisError.FRAME_WITHOUT_FOLDABLE.at(
                    offset.position(), "A frame's offset must be a constant that is not null.");
        }
        return value;
    }

    /** How far the edge lies after the current row, if it has an offset. */
    private @Nullable Expression offset(Edge edge) {
        Term term = edge.offset();
        if (term == null) {
            return null;
        }
        Expression value = constant(term);
        if (extent.countsRows() && value.type() != SimpleType.INT) {
            throw AnalysisError.FRAME_UNACCEPTED_TYPE.at(
                    term.position(),
                    "ROWS counts with an int, but this is " + value.type().sql()
                            + ". Use RANGE for an offset in the values.");
        }
        Expression distance = extent.countsRows() ? value : distance(value, term.position());
        Expression signed = edge.side() == Over.Side.PRECEDING ? analysis.call("negative", distance) : distance;
        return new Literal(Constants.evaluate(signed), signed.type());
    }

    /** An offset of RANGE, as a type that can be added to the key. */
    private Expression distance(Expression value, Position position) {
        if (order.size() > 1) {
            throw AnalysisError.RANGE_FRAME_MULTI_ORDER.at(
                    position,
                    "An offset in RANGE is added to the key, so ORDER BY can have only one. Remove the others, or use ROWS.");
        }
        DataType key = order.get(0).expression().type();
        DataType type = value.type();
        if ((Types.isNumeric(key) || Types.isAnsiInterval(key)) && Casts.canCast(type, key)) {
            return Casts.implicitCast(value, key, analysis.conf());
        }
        boolean fits = key == SimpleType.DATE
                ? type == SimpleType.INT || type instanceof YearMonthIntervalType || type.equals(DAYS)
                : Types.isTimestamp(key) && Types.isInterval(type);
        if (!fits) {
            throw AnalysisError.RANGE_FRAME_INVALID_TYPE.at(
                    position,
                    "RANGE cannot offset a key of " + key.sql() + " by " + type.sql() + ". A number takes a number, a"
                            + " timestamp an interval, and a date days or months. Otherwise use ROWS.");
        }
        return value;
    }

    private void checkDirection(Expression start, Expression end) {
        if (!start.type().equals(end.type())) {
            throw AnalysisError.FRAME_DIFF_TYPES.at(
                    extent.position(),
                    "A frame's offsets must have one type, but these are "
                            + start.type().sql() + " and " + end.type().sql() + ".");
        }
        if (RowComparator.isOrderable(start.type())
                && ValueOrder.of(start.type()).compare(Constants.evaluate(start), Constants.evaluate(end)) > 0) {
            throw AnalysisError.FRAME_WRONG_COMPARISON.at(
                    extent.position(), "This frame starts after its end. Swap its two bounds.");
        }
    }

    private Frame.Bound bound(Edge edge, @Nullable Expression offset) {
        if (offset == null && edge.side() != Over.Side.CURRENT) {
            return new Frame.Unbounded();
        }
        if (extent.countsRows()) {
            return new Frame.Rows(offset != null && Constants.evaluate(offset) instanceof Integer rows ? rows : 0);
        }
        if (offset == null) {
            return new Frame.Peers();
        }
        Sort.Key key = order.get(0);
        Expression limit = analysis.call(key.ascending() ? "+" : "-", key.expression(), offset);
        return new Frame.Range(Casts.implicitCast(key.expression(), limit.type(), analysis.conf()), limit);
    }
}
