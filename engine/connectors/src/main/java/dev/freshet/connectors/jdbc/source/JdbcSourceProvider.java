package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.jdbc.Database;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table format {@code jdbc}. */
public final class JdbcSourceProvider implements SourceProvider {
    static final Option<String> QUERY = Option.text("query", "A SELECT statement to read instead of a table.")
            .withKind(Option.Kind.RESTRICTED);
    static final Option<Long> FETCH_SIZE = Option.number(
                    "fetchsize", "The rows fetched at a time. 0 stands for the default.", 0, 1_000_000)
            .withDefault("2000");
    private static final Option<Boolean> PREFER_NTZ = Option.flag(
                    "preferTimestampNTZ", "Whether times without a zone are inferred as TIMESTAMP_NTZ.")
            .withDefault("false");

    @Override
    public String format() {
        return "jdbc";
    }

    @Override
    public Optional<String> connectionType() {
        return Optional.of(Database.CONNECTION_TYPE);
    }

    @Override
    public List<Option<?>> options() {
        return Stream.of(
                        Database.OPTIONS,
                        List.<Option<?>>of(QUERY, FETCH_SIZE, PREFER_NTZ, BadRecordPolicy.ON_BAD_RECORD),
                        StaticSource.OPTIONS,
                        StreamOptions.ALL)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        checkOptions(options);
        return Definitions.requireSchema(declared, "jdbc table");
    }

    private static void checkOptions(Options options) {
        Database database = new Database(options);
        if (options.find(QUERY).isEmpty()) {
            database.table();
        } else if (options.find(Database.TABLE).isPresent()) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS, "Give either the option `dbtable` or `query`, not both.");
        }
        StaticSource.check(options);
    }

    @Override
    public boolean infersSchema(Options options) {
        return true;
    }

    @Override
    public StructType inferSchema(Options options, ZoneId timeZone) {
        checkOptions(options);
        try (Relation relation = new Relation(options)) {
            List<DatabaseColumn> columns = relation.columns();
            Definitions.requireDistinctNames(DatabaseColumn.names(columns), "Give the table a `schema` without it.");
            options.find(StreamOptions.COLUMN).ifPresent(name -> new GrowingColumn(relation, name));
            boolean prefersNtz = options.get(PREFER_NTZ);
            return new StructType(columns.stream()
                    .map(column -> new Field(column.name(), prefersNtz ? column.type() : withZone(column.type())))
                    .toList());
        }
    }

    private static DataType withZone(DataType type) {
        if (type instanceof ArrayType array) {
            return new ArrayType(withZone(array.element()));
        }
        return type == SimpleType.TIMESTAMP_NTZ ? SimpleType.TIMESTAMP : type;
    }

    @Override
    public Source open(SourceContext context) {
        if (context.table().options().find(StreamOptions.COLUMN).isEmpty()) {
            throw new FreshetException(
                    StandardError.MISSING_OPTION,
                    "To read the jdbc table `" + context.table().name() + "` as a stream, name a column whose values"
                            + " only grow in the option `incrementingColumn`. To read it whole, set \"static\": true.");
        }
        return open(context, relation -> new StreamSource(relation, context));
    }

    @Override
    public Source openBounded(SourceContext context) {
        return open(context, relation -> new StaticSource(relation, context));
    }

    private static Source open(SourceContext context, Function<Relation, Source> source) {
        Relation relation = new Relation(context.table().options());
        try {
            return source.apply(relation);
        } catch (RuntimeException e) {
            relation.close();
            throw e;
        }
    }
}
