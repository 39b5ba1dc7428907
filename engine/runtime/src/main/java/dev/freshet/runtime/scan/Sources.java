package dev.freshet.runtime.scan;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.Ledger;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.StructType;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Opens the sources of one query. */
public record Sources(Plugins plugins, RowLogs rowLogs, ZoneId timeZone, Clock clock) {
    public Source openStream(
            TableDefinition table, StructType readSchema, Ledger ledger, Runnable signal, Trigger trigger) {
        SourceProvider provider = plugins.source(table.format());
        SourceContext context = new SourceContext(table, readSchema, timeZone, clock, ledger, rowLogs, signal);
        return trigger instanceof Trigger.Continuous ? provider.openContinuous(context) : provider.open(context);
    }

    Source openBounded(TableDefinition table, StructType readSchema, RowFilter filter) {
        return plugins.source(table.format())
                .openBounded(new SourceContext(
                        table, readSchema, timeZone, clock, new ScratchLedger(), rowLogs, () -> {}, filter));
    }

    /** About how many bytes a table holds now, if its source can tell. */
    OptionalLong sizeOf(TableDefinition table) {
        try (Source source = openBounded(table, table.schema(), RowFilter.ALL)) {
            Offset start = source.initialOffset();
            return source.estimateBytes(start, source.availableOffset(start));
        }
    }

    private static final class ScratchLedger implements Ledger {
        private final Map<String, String> entries = new HashMap<>();

        @Override
        public Map<String, String> entries() {
            return Collections.unmodifiableMap(entries);
        }

        @Override
        public void put(String key, String value) {
            entries.put(key, value);
        }

        @Override
        public void remove(String key) {
            entries.remove(key);
        }
    }
}
