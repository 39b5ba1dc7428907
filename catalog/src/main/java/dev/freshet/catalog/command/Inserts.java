package dev.freshet.catalog.command;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.sink.TableSinkProvider;
import dev.freshet.api.type.Field;
import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.connection.Connector;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableDescription;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.rows.BatchStore;
import dev.freshet.catalog.rows.Writer;
import dev.freshet.catalog.statement.Selections;
import dev.freshet.sql.analyzer.Analyzer;
import dev.freshet.sql.command.Command;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Checks that a table can take a query's rows, and has a runner write them. */
@Singleton
class Inserts {
    private final Inventory inventory;
    private final Selections selections;
    private final BatchStore batches;
    private final Plugins plugins;

    Inserts(Inventory inventory, Selections selections, BatchStore batches, Plugins plugins) {
        this.inventory = inventory;
        this.selections = selections;
        this.batches = batches;
        this.plugins = plugins;
    }

    /** Returns the table that it has written to. */
    TableEntity run(Request request, Command.Insert insert) {
        TableEntity table = target(request, insert);
        requireTrust(request.catalog().caller(), table);
        write(request, insert.query(), insertion(request, insert, table), table.isPushed() ? table.id() : null);
        return table;
    }

    /** That an administrator lets members read some outside place does not let them write there, as a sink could not. */
    private void requireTrust(Caller caller, TableEntity target) {
        TableDescription table = target.describe();
        if (Connector.ofTable(table.format(), plugins).needsAdmin(table.options())) {
            caller.requireAdmin("write to the " + target.label()
                    + ", whose own options name a host or an absolute path. Ask one to put those in a connection");
        }
    }

    TableEntity target(Request request, Command.Insert insert) {
        RelationEntity found = inventory.get(request, insert.name());
        if (found instanceof TableEntity table) {
            return table;
        }
        throw CommandError.EXPECT_TABLE_NOT_VIEW
                .exception("The " + found.label() + " holds no rows. Insert into a table.")
                .at(insert.name().position());
    }

    Insertion insertion(Request request, Command.Insert insert, TableEntity target) {
        TableDefinition table = inventory.resolve(target);
        List<String> partitionBy = target.describe().partitionBy();
        insert.dynamic().forEach(column -> requirePartitionColumn(column, partitionBy, target));
        Conf conf = request.spec().settings();
        List<Insertion.PartitionValue> partition = new ArrayList<>();
        for (Insertion.PartitionValue given : insert.partition()) {
            requirePartitionColumn(given.column(), partitionBy, target);
            Field column = table.schema().field(table.schema().indexOf(given.column()));
            partition.add(new Insertion.PartitionValue(
                    column.name(), Analyzer.spellPartition(given.value(), column.type(), conf)));
        }
        Insertion.Mode overwrite = conf.overwritesOnlyWrittenPartitions() && partition.size() < partitionBy.size()
                ? Insertion.Mode.OVERWRITE_PARTITIONS
                : Insertion.Mode.OVERWRITE;
        return admit(new Insertion(
                UUID.randomUUID(),
                table,
                partitionBy,
                insert.overwrites() ? overwrite : Insertion.Mode.APPEND,
                insert.columns(),
                insert.byName(),
                partition));
    }

    private static void requirePartitionColumn(String column, List<String> partitionBy, TableEntity table) {
        if (partitionBy.stream().noneMatch(column::equalsIgnoreCase)) {
            throw CommandError.NON_PARTITION_COLUMN.exception("The " + table.label() + " is not partitioned by "
                    + Names.quote(column) + "." + Suggestions.didYouMean(column, partitionBy));
        }
    }

    /** Refuses what the table's sink would, and leaves the table only the columns that can be written. */
    Insertion admit(Insertion wanted) {
        TableDefinition table = wanted.table();
        TableSinkProvider sink = plugins.tableSink(table.format())
                .orElseThrow(() -> CommandError.UNSUPPORTED_INSERT.exception("The table " + Names.quote(table.name())
                        + " has the format " + table.format() + ", which can only be read."));
        Insertion insertion = new Insertion(
                wanted.id(),
                new TableDefinition(
                        table.name(),
                        table.format(),
                        table.options(),
                        sink.writtenColumns(table),
                        true,
                        null,
                        null,
                        null),
                wanted.partitionBy(),
                wanted.mode(),
                wanted.columns(),
                wanted.byName(),
                wanted.partition());
        sink.checkInsertion(insertion);
        return insertion;
    }

    /** Returns once the rows are committed. {@code log} is the table's id, if the platform keeps its rows. */
    void write(Request request, String query, Insertion insertion, @Nullable UUID log) {
        Runnable write = () -> selections.run(
                selections.prepare(request.catalog(), request.spec(), query, insertion),
                request.spec(),
                request.reply());
        if (log == null) {
            write.run();
        } else {
            batches.lend(Writer.ofStatement(log, insertion.id()), write);
        }
    }
}
