package dev.freshet.runtime.result;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.checkpoint.CheckpointReader;
import dev.freshet.runtime.checkpoint.Storage;
import dev.freshet.runtime.checkpoint.Storages;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The result tables of one runner's runs, which share a budget, and the way to those of all other queries. */
public final class ResultTables {
    private static final long BUDGET_BYTES = 2 * ResultTable.MAX_BYTES;
    private static final int CHECKPOINT_ATTEMPTS = 3;

    private final Map<UUID, ResultTable> live = new ConcurrentHashMap<>();

    public void add(UUID runId, ResultTable table) {
        live.put(runId, table);
        table.onChange(this::keepToBudget);
        keepToBudget();
    }

    public void remove(UUID runId) {
        live.remove(runId);
    }

    /** The table format {@code memory} for one statement, whose tables are at {@code locations} by their names. */
    public SourceProvider sourceOf(Map<String, ResultLocation> locations) {
        return new ResultSourceProvider(
                table -> read(Objects.requireNonNull(locations.get(table.name())), table.schema()));
    }

    /** Only a table with more than an equal share loses rows for the sake of others. */
    private void keepToBudget() {
        List<ResultTable> tables = List.copyOf(live.values());
        if (tables.stream().mapToLong(ResultTable::bytes).sum() > BUDGET_BYTES) {
            long room = BUDGET_BYTES;
            long[] sizes =
                    tables.stream().mapToLong(ResultTable::bytes).sorted().toArray();
            int small = 0;
            while (small < sizes.length - 1 && sizes[small] <= room / (sizes.length - small)) {
                room -= sizes[small++];
            }
            long share = room / (sizes.length - small);
            tables.stream().filter(table -> table.bytes() > share).forEach(table -> table.shrinkTo(share));
        }
    }

    private WordRows read(ResultLocation location, StructType schema) {
        String prefix = ResultTable.idPrefix(schema);
        ResultTable running = location.runId() == null ? null : live.get(location.runId());
        if (running != null && running.identity().id().startsWith(prefix)) {
            return running.snapshot();
        }
        for (int attempt = 1; ; attempt++) {
            try (Storage storage = Storages.open(location.checkpoint())) {
                return readSaved(storage, prefix);
            } catch (IOException | FreshetException failure) {
                if (attempt == CHECKPOINT_ATTEMPTS) {
                    throw FreshetException.from(failure);
                }
            }
        }
    }

    private static WordRows readSaved(Storage storage, String prefix) throws IOException {
        Map<String, ResultTable> saved = new HashMap<>();
        List<StateIdentity> layout = CheckpointReader.read(storage, (id, change) -> {
            if (id.startsWith(prefix)) {
                saved.computeIfAbsent(id, unused -> new ResultTable(new StateIdentity(id, "", false), Long.MAX_VALUE))
                        .restore(change);
            }
        });
        return layout.stream()
                .flatMap(state -> Stream.ofNullable(saved.get(state.id())))
                .map(ResultTable::snapshot)
                .findFirst()
                .orElseGet(() -> new WordRowsBuilder().rows());
    }
}
