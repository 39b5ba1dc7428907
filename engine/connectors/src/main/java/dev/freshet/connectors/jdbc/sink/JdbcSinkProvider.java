package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.TableSinkProvider;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.jdbc.Database;
import dev.freshet.connectors.jdbc.Vendor;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The sink format {@code jdbc}. */
public final class JdbcSinkProvider implements TableSinkProvider {
    static final Option<Long> BATCH_SIZE = Option.number(
                    "batchsize", "The most rows in one INSERT statement. Postgres takes COPY instead.", 1, 1_000_000)
            .withDefault("1000");

    /** Postgres would silently cut a longer name short. */
    private static final int MAX_NAME_BYTES = 63;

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
        return Stream.concat(Database.OPTIONS.stream(), Stream.of(BATCH_SIZE)).toList();
    }

    @Override
    public void check(SinkDefinition definition, StructType schema, OutputMode mode) {
        Definitions.refusePartitionBy(definition);
        Database database = new Database(definition.options());
        String table = database.table().name();
        if (table.equalsIgnoreCase(Commits.TABLE) || table.equalsIgnoreCase(Target.STAGE)) {
            throw new FreshetException(
                    StandardError.INVALID_OPTION_VALUE,
                    "The sink keeps a table of its own under the name " + table + ". Choose another `dbtable`.");
        }
        Definitions.requireDistinctNames(schema.names(), "Give one of them another name with AS.");
        for (Field field : schema.fields()) {
            checkColumn(field, database.vendor());
        }
        for (String key : definition.options().find(Database.KEY_COLUMNS).orElse(List.of())) {
            Target.indexOfKey(schema, key);
        }
    }

    private static void checkColumn(Field field, Vendor vendor) {
        String name = field.name();
        if (name.indexOf('\0') >= 0
                || (vendor == Vendor.POSTGRES && name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES)) {
            throw new FreshetException(
                    StandardError.UNSUPPORTED_FEATURE,
                    "The database cannot have a column named `" + name + "`. Give it a short name with AS.");
        }
        DataType type = field.type();
        if (type == SimpleType.VOID
                || type == SimpleType.INTERVAL
                || type instanceof DayTimeIntervalType
                || type instanceof YearMonthIntervalType) {
            throw new FreshetException(
                    StandardError.UNSUPPORTED_FEATURE,
                    "A jdbc sink cannot write the column `" + name + "` of type " + type.sql()
                            + ". Cast it to a string or a number.");
        }
    }

    @Override
    public Sink open(SinkContext context) {
        return new JdbcSink(context, null);
    }

    @Override
    public List<Option<?>> tableOptions() {
        return List.of(BATCH_SIZE);
    }

    @Override
    public void checkInsertion(Insertion insertion) {
        TableDefinition table = insertion.table();
        if (table.options().values().containsKey("query")) {
            throw Definitions.notInsertable(insertion, "it is a `query`. Write to a table that has a `dbtable`.");
        }
        check(
                new SinkDefinition(format(), table.options(), insertion.partitionBy()),
                table.schema(),
                OutputMode.APPEND);
    }

    @Override
    public Sink openInsertion(Insertion insertion, ZoneId timeZone, RowLogs rowLogs) {
        OutputMode mode = insertion.mode().overwrites() ? OutputMode.COMPLETE : OutputMode.APPEND;
        return new JdbcSink(
                TableSinkProvider.contextOf(insertion, insertion.table().options(), mode, timeZone, rowLogs),
                insertion);
    }
}
