package dev.freshet.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Ledger;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Drives a source as the engine does, and can crash it between planning a batch and committing it. */
public final class TestTable implements AutoCloseable {
    public static final Plugins PLUGINS = Plugins.load(TestTable.class.getClassLoader());

    private final SourceProvider provider;
    private TableDefinition table;
    private final Ledger ledger = new MemoryLedger();
    private final List<BadRecord> rejects = new ArrayList<>();
    private final AtomicInteger signals = new AtomicInteger();
    private StructType readSchema;
    private Clock clock = Clock.systemUTC();
    private ZoneId zone = ZoneOffset.UTC;
    private RowLogs rowLogs;
    private boolean isContinuous;
    private Source source;
    private Offset start;
    private Offset planned;

    /** Checks a table as the control plane does. With no fields it declares no schema. */
    public TestTable(String format, Map<String, String> given, Field... fields) {
        provider = PLUGINS.source(format);
        Options options = new Options(given);
        options.check(provider.options(), format);
        readSchema = provider.check(options, fields.length == 0 ? null : StructType.of(fields));
        table = new TableDefinition("events", format, options, readSchema, false, null, null, null);
    }

    /** Ends the run, and changes some options for the next. */
    public void redefine(Map<String, String> changes) {
        restart();
        table = new TableDefinition(
                table.name(), table.format(), table.options().with(changes), table.schema(), false, null, null, null);
    }

    public TestTable continuous(boolean fromNextRun) {
        isContinuous = fromNextRun;
        return this;
    }

    public TestTable reading(Field... fields) {
        readSchema = StructType.of(fields);
        return this;
    }

    public TestTable with(Clock newClock) {
        clock = newClock;
        return this;
    }

    public TestTable with(ZoneId newZone) {
        zone = newZone;
        return this;
    }

    public TestTable with(RowLogs logs) {
        rowLogs = logs;
        return this;
    }

    public Source source() {
        if (source == null) {
            source = isContinuous ? provider.openContinuous(context()) : provider.open(context());
            start = start == null ? source.initialOffset() : start;
        }
        return source;
    }

    public Source openBounded() {
        return provider.openBounded(context());
    }

    private SourceContext context() {
        return new SourceContext(table, readSchema, zone, clock, ledger, rowLogs, signals::incrementAndGet);
    }

    /** How many offsets wait to be read. */
    public long backlog() {
        return source().availableOffset(start).position() - start.position();
    }

    /** Fixes the next batch, unless one is unfinished. */
    public TestTable plan() {
        if (planned == null) {
            Offset available = source().availableOffset(start);
            planned = start.covers(available) ? start : source.limit(start, available);
        }
        return this;
    }

    public List<Split> splits() {
        return plan().source().splits(start, planned);
    }

    /** Runs and commits a batch. */
    public List<Row> next() throws IOException {
        List<Row> rows = new ArrayList<>();
        RowOutput output = new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                assertThat(chunk.columns()).extracting(Column::type).isEqualTo(readSchema.types());
                rows.addAll(chunk.rows());
            }

            @Override
            public void reject(BadRecord record) {
                rejects.add(record);
            }
        };
        for (Split split : splits()) {
            split.read(output);
        }
        start = planned;
        planned = null;
        source.commit(start);
        return rows;
    }

    /** Runs a batch, and returns its first column. */
    public List<Object> nextValues() throws IOException {
        return next().stream().map(row -> row.get(0)).toList();
    }

    /** The end of the last batch that was run. */
    public Offset committed() {
        return start;
    }

    public Ledger ledger() {
        return ledger;
    }

    public List<BadRecord> rejects() {
        return rejects;
    }

    public int signals() {
        return signals.get();
    }

    /** Ends the run. The next call opens another on the same offsets and ledger. */
    public void restart() {
        close();
        source = null;
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
        }
    }
}
