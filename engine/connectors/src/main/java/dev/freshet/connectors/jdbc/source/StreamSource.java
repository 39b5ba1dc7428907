package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.Ledger;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.Split;
import dev.freshet.api.text.Zone;
import dev.freshet.connectors.jdbc.Database;
import dev.freshet.connectors.jdbc.JdbcError;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows a growing column. A batch is a range of its values, which {@link Frontier} has found to be complete. */
final class StreamSource implements Source {
    private static final String FOLLOWED = "column";

    /** A clock is read a moment before its transaction or statement becomes visible. */
    private static final Duration CLOCK_MARGIN = Duration.ofMillis(100);

    /** What a statement that cannot be seen is given to put its rows in the table. */
    private static final Duration UNSEEN_STATEMENT = Duration.ofSeconds(1);

    private final Relation relation;
    private final SourceContext context;
    private final Options options;
    private final GrowingColumn column;
    private final RowReader reader;
    private final Ties ties;
    private final Frontier frontier;
    private final String order;
    private @Nullable Mark offered;
    private @Nullable Top lastTop;

    /** The greatest committed value, and how many rows have it. */
    private record Top(long value, long rows) {}

    StreamSource(Relation relation, SourceContext context) {
        this.relation = relation;
        this.context = context;
        options = context.table().options();
        column = new GrowingColumn(relation, options.get(StreamOptions.COLUMN));
        reader = new RowReader(relation, context);
        requireSameColumn(context.ledger(), column);

        List<String> key =
                exactNames(relation, options.find(Database.KEY_COLUMNS).orElseGet(relation::primaryKey));
        List<String> identity =
                key.isEmpty() ? exactNames(relation, context.table().schema().names()) : key;
        ties = new Ties(relation, column, identity, key.equals(List.of(column.name())), context.ledger());
        order = " ORDER BY " + column.sql()
                + key.stream()
                        .filter(name -> !name.equals(column.name()))
                        .map(name ->
                                ", " + Relation.ALIAS + "." + relation.vendor().quote(name))
                        .collect(Collectors.joining());

        Writers writers = writers(relation, column, options);
        Duration delay = (column.isTimestamp() ? column.tick() : Duration.ZERO)
                .plus(
                        writers.areAllVisible()
                                ? (column.isTimestamp() ? CLOCK_MARGIN : Duration.ZERO)
                                : UNSEEN_STATEMENT);
        frontier = new Frontier(
                relation,
                column,
                writers,
                options.find(StreamOptions.COMMIT_DELAY).orElse(delay));
    }

    private static List<String> exactNames(Relation relation, List<String> names) {
        return names.stream().map(name -> relation.column(name).name()).toList();
    }

    private static void requireSameColumn(Ledger ledger, GrowingColumn column) {
        String followed = ledger.entries().get(FOLLOWED);
        String now = column.name() + (column.isTimestamp() ? " (a timestamp)" : " (an integer)");
        if (followed == null) {
            ledger.put(FOLLOWED, now);
        } else if (!followed.equals(now)) {
            throw JdbcError.JDBC_CHECKPOINT_MISMATCH.exception("The checkpoint follows the column " + followed
                    + ", and cannot go on with " + now + ". Restore `incrementingColumn`, or use a new checkpoint.");
        }
    }

    private static Writers writers(Relation relation, GrowingColumn column, Options options) {
        StreamOptions.Awaited awaited = options.find(StreamOptions.AWAITED)
                .orElse(column.isTimestamp() ? StreamOptions.Awaited.ALL : StreamOptions.Awaited.WRITERS);
        if (awaited == StreamOptions.Awaited.NONE) {
            return Writers.NONE;
        }
        boolean isPostgres = relation.vendor() == Vendor.POSTGRES;
        String isReplica = isPostgres ? "SELECT pg_is_in_recovery()" : "SELECT @@read_only NOT IN ('0', 'OFF')";
        if (relation.read(session ->
                session.list(isReplica, List.of(), row -> row.getBoolean(1)).get(0))) {
            throw JdbcError.JDBC_UNAVAILABLE.exception("Waiting for a primary server to read " + relation
                    + " from: this one is a replica, which cannot see the transactions that are still open. Connect to"
                    + " the primary, or set `waitForTransactions` to none and give a `commitDelay`.");
        }
        return isPostgres
                ? new PostgresWriters(relation, awaited == StreamOptions.Awaited.ALL)
                : MySqlWriters.of(relation, column);
    }

    @Override
    public String description() {
        return relation.description();
    }

    @Override
    public Offset initialOffset() {
        String start = options.get(StreamOptions.START).strip();
        Mark beginning = new Mark(GrowingColumn.BEGINNING, 0);
        Mark mark = switch (start.toLowerCase(Locale.ROOT)) {
            case "earliest" -> beginning;
            case "latest" ->
                relation.read(session -> top(session, beginning))
                        .map(top -> ties.reach(top.value(), beginning))
                        .orElse(beginning);
            default -> {
                long first =
                        Positions.parse(StreamOptions.START.name(), start, column.type(), Zone.of(context.timeZone()));
                yield first == GrowingColumn.BEGINNING ? beginning : new Mark(first - 1, 0);
            }
        };
        return mark.offset();
    }

    @Override
    public Offset knownOffset(Offset start) {
        return offered != null && Mark.of(start).isBefore(offered) ? offered.offset() : availableOffset(start);
    }

    @Override
    public Offset availableOffset(Offset startOffset) {
        Mark start = Mark.of(startOffset);
        Mark last = offered == null || offered.isBefore(start) ? start : offered;
        relation.read(session -> top(session, last))
                .filter(top -> !top.equals(lastTop))
                .ifPresent(top -> {
                    lastTop = top;
                    frontier.saw(top.value());
                });
        OptionalLong settled = frontier.advance(last.value());
        Mark next = settled.isPresent() ? ties.reach(settled.getAsLong(), last) : last;
        if (start.isBefore(last) && last.isBefore(next)) {
            ties.forget(last);
        }
        offered = next;
        return next.offset();
    }

    private Optional<Top> top(Session session, Mark last) throws SQLException {
        OptionalLong value = column.greatest(session, column.from(last.value(), !ties.coversItsValue(last)));
        return value.isEmpty()
                ? Optional.empty()
                : Optional.of(new Top(value.getAsLong(), ties.count(session, value.getAsLong())));
    }

    @Override
    public Offset limit(Offset startOffset, Offset available) {
        Optional<Long> maxRows = options.find(StreamOptions.MAX_ROWS);
        if (maxRows.isEmpty()) {
            return available;
        }
        Mark start = Mark.of(startOffset);
        Condition between = column.from(start.value(), false)
                .and(column.compare("<", Mark.of(available).value()));
        OptionalLong end = relation.read(session -> column.after(session, between, maxRows.get() - 1));
        return end.isPresent() ? new Mark(end.getAsLong(), start.revision()).offset() : available;
    }

    @Override
    public List<Split> splits(Offset start, Offset end) {
        Supplier<RowReader.Selection> rows = ties.between(Mark.of(start), Mark.of(end), order);
        return start.covers(end) ? List.of() : List.of(output -> reader.read(rows.get(), output));
    }

    @Override
    public void commit(Offset end) {
        ties.forgetBefore(Mark.of(end));
    }

    @Override
    public Optional<Duration> pollInterval() {
        return Optional.of(options.get(StreamOptions.POLL_INTERVAL));
    }

    @Override
    public Object describe(Offset offset) {
        return Map.of(column.name(), column.describe(Mark.of(offset).value()));
    }

    @Override
    public Map<String, String> metrics(Offset end, Offset available) {
        Map<String, String> metrics = new TreeMap<>();
        if (lastTop != null) {
            metrics.put("newestValue", column.describe(lastTop.value()).toString());
        }
        metrics.put("heldBackMs", String.valueOf(frontier.heldFor().toMillis()));
        frontier.heldBy().ifPresent(holder -> metrics.put("heldBackBy", holder));
        return metrics;
    }

    @Override
    public Optional<String> heldBackBy() {
        return frontier.heldBy().map(holder -> holder + " before reading more of " + relation);
    }

    @Override
    public void close() {
        relation.close();
    }
}
