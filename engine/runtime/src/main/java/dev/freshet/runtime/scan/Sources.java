package dev.freshet.runtime.scan;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.Ledger;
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

/** Opens the sources of one query. */
public record Sources(Plugins plugins, RowLogs rowLogs, ZoneId timeZone, Clock clock) {
    public Source openStream(
            TableDefinition table, StructType readSchema, Ledger ledger, Runnable signal, Trigger trigger) {
        SourceProvider provider = plugins.source(table.format());
        SourceContext context = context(table, readSchema, ledger, signal);
        return trigger instanceof Trigger.Continuous ? provider.openContinuous(context) : provider.open(context);
    }

    Source openBounded(TableDefinition table, StructType readSchema) {
        return plugins.source(table.format()).openBounded(context(table, readSchema, new ScratchLedger(), () -> {}));
    }

    private SourceContext context(TableDefinition table, StructType readSchema, Ledger ledger, Runnable signal) {
        return new SourceContext(table, readSchema, timeZone, clock, ledger, rowLogs, signal);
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
