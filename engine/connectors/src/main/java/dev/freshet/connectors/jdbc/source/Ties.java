package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.source.Ledger;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Remembers which rows with the newest value a stream has reached, since more may follow with the same value. The
 * ledger lists their fingerprints under the {@link Mark}. A mark with no list covers all rows of its value.
 */
final class Ties {
    /** With more rows than this, a value is taken as complete once it has settled. */
    static final int MAX_REMEMBERED = 10_000;

    private static final String PREFIX = "ties/";
    private static final String VERSION = "1";

    private final Relation relation;
    private final GrowingColumn column;
    private final Ledger ledger;
    private final boolean arePossible;
    private final String fingerprint;

    /** Rows are told apart by the columns in {@code key}. A unique column has no ties. */
    Ties(Relation relation, GrowingColumn column, List<String> key, boolean isUnique, Ledger ledger) {
        this.relation = relation;
        this.column = column;
        this.ledger = ledger;
        arePossible = !isUnique;
        Vendor vendor = relation.vendor();
        fingerprint = vendor == Vendor.POSTGRES
                ? "left(encode(sha256(convert_to(ROW(" + vendor.quote(key) + ")::text, 'UTF8')), 'hex'), 16)"
                : key.stream()
                        .map(name -> "QUOTE(CAST(" + vendor.quote(name) + " AS BINARY))")
                        .collect(Collectors.joining(", ", "LEFT(SHA2(CONCAT_WS(',', ", "), 256), 16)"));
    }

    /** How many rows have the value, as far as it matters: a cheap way to notice that there are more. */
    long count(Session session, long value) throws SQLException {
        if (!arePossible) {
            return 1;
        }
        Condition at = column.compare("=", value);
        String sql = "SELECT count(*) FROM (" + select("1 AS one", at) + ") ties";
        return session.list(sql, at.values(), row -> row.getLong(1)).get(0);
    }

    private String select(String expression, Condition where) {
        return "SELECT " + expression + " FROM " + relation.sql() + " WHERE " + where.sql() + " LIMIT "
                + (MAX_REMEMBERED + 1);
    }

    boolean coversItsValue(Mark mark) {
        return !ledger.entries().containsKey(key(mark));
    }

    /** The mark that covers the rows which a settled value has now. It is {@code last} if that covers them. */
    Mark reach(long value, Mark last) {
        boolean isSameValue = value == last.value();
        if (isSameValue && coversItsValue(last)) {
            return last;
        }
        Mark next = new Mark(value, last.revision() + (isSameValue ? 1 : 0));
        Condition at = column.compare("=", value);
        List<String> present = arePossible
                ? relation.read(session ->
                        session.texts(select(fingerprint, at), at.values().toArray()))
                : List.of();
        if (!arePossible || present.size() > MAX_REMEMBERED) {
            forget(next);
            return next;
        }
        List<String> reached = new ArrayList<>(isSameValue ? listed(last) : List.of());
        Tally known = new Tally(reached);
        if (!reached.addAll(present.stream().filter(row -> !known.take(row)).toList()) && isSameValue) {
            return last;
        }
        reached.add(0, VERSION);
        ledger.put(key(next), String.join(" ", reached));
        return next;
    }

    /** The rows after one mark, up to another. Each call of the result gives a selection for one reading. */
    Supplier<RowReader.Selection> between(Mark start, Mark end, String order) {
        boolean isStartPartial = !coversItsValue(start);
        boolean isEndPartial = !coversItsValue(end);
        Condition range = column.from(start.value(), isStartPartial).and(column.compare("<=", end.value()));
        List<String> readBefore = listed(start);
        List<String> readByEnd = listed(end);
        List<String> extras = List.of(fingerprintAt(start), fingerprintAt(end));
        Condition where = new Condition(
                range.sql(),
                Stream.concat(
                                Stream.of(start, end)
                                        .filter(mark -> !coversItsValue(mark))
                                        .map(mark -> Positions.parameter(column.type(), mark.value())),
                                range.values().stream())
                        .toList());
        return () -> {
            Tally skipped = new Tally(readBefore);
            Tally admitted = new Tally(readByEnd);
            return new RowReader.Selection(where, order, extras, (row, first) -> {
                String atStart = isStartPartial ? row.getString(first) : null;
                String atEnd = isEndPartial ? row.getString(first + 1) : null;
                return (atEnd == null || admitted.take(atEnd)) && (atStart == null || !skipped.take(atStart));
            });
        };
    }

    private String fingerprintAt(Mark mark) {
        return coversItsValue(mark) ? "NULL" : "CASE WHEN " + column.sql() + " = ? THEN " + fingerprint + " END";
    }

    void forget(Mark mark) {
        if (!coversItsValue(mark)) {
            ledger.remove(key(mark));
        }
    }

    void forgetBefore(Mark mark) {
        ledger.entries().keySet().stream()
                .filter(key -> key.startsWith(PREFIX))
                .map(key -> key.split("/", -1))
                .map(parts -> new Mark(Long.parseLong(parts[1]), Long.parseLong(parts[2])))
                .filter(listed -> listed.isBefore(mark))
                .toList()
                .forEach(this::forget);
    }

    private List<String> listed(Mark mark) {
        List<String> words =
                List.of(ledger.entries().getOrDefault(key(mark), VERSION).split(" ", -1));
        if (!words.get(0).equals(VERSION)) {
            throw new FreshetException(
                    ConnectorError.UNREADABLE_BOOKKEEPING,
                    "The checkpoint's list of rows from " + relation + " was written by a later release.");
        }
        return words.subList(1, words.size());
    }

    private static String key(Mark mark) {
        return PREFIX + mark.value() + "/" + mark.revision();
    }

    /** Fingerprints with their numbers, since rows without a key may be equal. */
    private static final class Tally {
        private final Map<String, Integer> left = new HashMap<>();

        Tally(List<String> fingerprints) {
            fingerprints.forEach(fingerprint -> left.merge(fingerprint, 1, Integer::sum));
        }

        boolean take(String fingerprint) {
            return left.containsKey(fingerprint) && left.merge(fingerprint, -1, Integer::sum) >= 0;
        }
    }
}
