package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.Split;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a relation once, as it stands: in one statement, or in ranges of a column that are read in parallel. */
final class StaticSource implements Source {
    private static final Option<String> COLUMN =
            Option.text("partitionColumn", "A number, date or timestamp by which a static table is read in parts.");
    private static final Option<String> LOWER_BOUND =
            Option.text("lowerBound", "About the least value of `partitionColumn`.");
    private static final Option<String> UPPER_BOUND =
            Option.text("upperBound", "About the greatest value of `partitionColumn`.");
    private static final Option<Long> PARTS =
            Option.number("numPartitions", "The number of parts that `partitionColumn` makes.", 1, 1000);
    static final List<Option<?>> OPTIONS = List.of(COLUMN, LOWER_BOUND, UPPER_BOUND, PARTS);

    private final Relation relation;
    private final RowReader reader;
    private final List<Condition> parts;

    StaticSource(Relation relation, SourceContext context) {
        this.relation = relation;
        reader = new RowReader(relation, context);
        Options options = context.table().options();
        parts = options.find(COLUMN)
                .map(name -> parts(relation, relation.column(name), options, Zone.of(context.timeZone())))
                .orElse(List.of(Condition.ALWAYS));
    }

    static void check(Options options) {
        if (Stream.of(COLUMN, LOWER_BOUND, UPPER_BOUND)
                .anyMatch(option -> options.find(option).isPresent())) {
            OPTIONS.forEach(options::get);
        }
    }

    /** The bounds only place the cuts: the first part and the last are open, and the first takes the nulls. */
    private static List<Condition> parts(Relation relation, DatabaseColumn column, Options options, Zone zone) {
        BigInteger lower = bound(LOWER_BOUND, options, column, zone);
        BigInteger span = bound(UPPER_BOUND, options, column, zone).subtract(lower);
        if (span.signum() < 0) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS, "The option `lowerBound` must not be above `upperBound`.");
        }
        BigInteger count = span.min(BigInteger.valueOf(options.get(PARTS)));
        String name = relation.vendor().quote(column.name());
        List<Condition> parts = new ArrayList<>();
        Condition above = Condition.ALWAYS;
        for (int i = 1; i < count.intValue(); i++) {
            long position = lower.add(span.multiply(BigInteger.valueOf(i)).divide(count))
                    .longValue();
            Object cut = Positions.parameter(column.type(), position);
            parts.add(above.and(Condition.of(name + " < ?" + (i == 1 ? " OR " + name + " IS NULL" : ""), cut)));
            above = Condition.of(name + " >= ?", cut);
        }
        parts.add(above);
        return parts;
    }

    private static BigInteger bound(Option<String> option, Options options, DatabaseColumn column, Zone zone) {
        DataType type = column.type();
        if (column.isTimeOfDay()
                || !(CellReaders.isNumber(type) || TimeText.isTimestamp(type) || type == SimpleType.DATE)) {
            throw new FreshetException(
                    StandardError.INVALID_OPTION_VALUE,
                    "The option `partitionColumn` must name a number, a date or a timestamp, but `" + column.name()
                            + "` is of type " + column.typeName() + ".");
        }
        return BigInteger.valueOf(Positions.parse(option.name(), options.get(option), type, zone));
    }

    @Override
    public String description() {
        return relation.description();
    }

    @Override
    public Offset initialOffset() {
        return Offset.of(0);
    }

    @Override
    public Offset availableOffset(Offset start) {
        return Offset.of(1);
    }

    @Override
    public List<Split> splits(Offset start, Offset end) {
        return parts.stream()
                .<Split>map(part -> output -> reader.read(RowReader.Selection.of(part), output))
                .toList();
    }

    @Override
    public Optional<Duration> pollInterval() {
        return Optional.empty();
    }

    @Override
    public void close() {
        relation.close();
    }
}
