package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import dev.freshet.connectors.jdbc.JdbcError;
import dev.freshet.connectors.jdbc.Session;
import java.math.BigInteger;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/** The column that a stream follows, and the questions that are asked about its {@link Positions}. */
final class GrowingColumn {
    /** Lies before every value. */
    static final long BEGINNING = Long.MIN_VALUE;

    private static final int MICROS_DIGITS = 6;

    private final Relation relation;
    private final DatabaseColumn column;
    private final String sql;

    GrowingColumn(Relation relation, String name) {
        this.relation = relation;
        column = relation.column(name);
        // With its table's name, ORDER BY cannot take it for something selected under the same name.
        sql = Relation.ALIAS + "." + relation.vendor().quote(column.name());
        DataType type = column.type();
        boolean isWhole = CellReaders.isInteger(type) || (type instanceof DecimalType decimal && decimal.scale() == 0);
        if (!isWhole && (!isTimestamp() || column.isTimeOfDay())) {
            throw new FreshetException(
                    StandardError.INVALID_OPTION_VALUE,
                    "The option `incrementingColumn` must name an integer or a timestamp, but `" + column.name()
                            + "` is of type " + column.typeName() + ".");
        }
    }

    String name() {
        return column.name();
    }

    String sql() {
        return sql;
    }

    DataType type() {
        return column.type();
    }

    boolean isTimestamp() {
        return TimeText.isTimestamp(column.type());
    }

    /** For how long a clock gives a timestamp column the same value. */
    Duration tick() {
        return Micros.toDuration(
                BigInteger.TEN.pow(Math.max(MICROS_DIGITS - column.scale(), 0)).longValue());
    }

    /** A position as people read it. */
    Object describe(long position) {
        if (position == BEGINNING) {
            return "earliest";
        }
        return type() == SimpleType.TIMESTAMP
                ? Micros.toInstant(position).toString()
                : Positions.parameter(type(), position);
    }

    Condition compare(String operator, long position) {
        return Condition.of(sql + " " + operator + " ?", Positions.parameter(type(), position));
    }

    Condition from(long position, boolean isInclusive) {
        return position == BEGINNING ? Condition.of(sql + " IS NOT NULL") : compare(isInclusive ? ">=" : ">", position);
    }

    /**
     * The greatest value. A time in the future does not count until it is due, or one wrong row would put the stream
     * past all the right ones. A time without a zone may be that of any zone.
     */
    OptionalLong greatest(Session session, Condition where) throws SQLException {
        String leeway = type() == SimpleType.TIMESTAMP ? "'1' SECOND" : "'14' HOUR";
        Condition due =
                isTimestamp() ? Condition.of(sql + " <= CURRENT_TIMESTAMP(6) + INTERVAL " + leeway) : Condition.ALWAYS;
        return first(session, where.and(due), " DESC LIMIT 1");
    }

    /** The value of the row that has {@code skipped} rows before it. */
    OptionalLong after(Session session, Condition where, long skipped) throws SQLException {
        return first(session, where, " LIMIT 1 OFFSET " + skipped);
    }

    private OptionalLong first(Session session, Condition where, String ending) throws SQLException {
        List<String> found = session.texts(
                "SELECT " + TimeText.select(relation.vendor(), column) + " FROM " + relation.sql() + " WHERE "
                        + where.sql() + " ORDER BY " + sql + ending,
                where.values().toArray());
        if (found.isEmpty()) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(isTimestamp() ? TimeText.micros(found.get(0)) : CellReaders.whole(found.get(0)));
        } catch (UnfitValue e) {
            throw JdbcError.JDBC_INVALID_ROW.exception("The stream cannot follow `" + name() + "` to the value "
                    + found.get(0) + ", which is neither a BIGINT nor a TIMESTAMP. Mend that row of " + relation + ".");
        }
    }
}
