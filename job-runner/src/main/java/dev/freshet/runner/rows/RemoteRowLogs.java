package dev.freshet.runner.rows;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.source.RowAppender;
import dev.freshet.api.source.RowLog;
import dev.freshet.api.source.RowLogs;
import dev.freshet.protocol.BatchPieces;
import dev.freshet.runner.control.PatientCalls;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;

/** The row logs that one run reads and appends to. */
public final class RemoteRowLogs implements RowLogs {
    private static final String APPENDING = "append rows to a table";

    private final PatientCalls calls;
    private final AppendSignals appends;
    private final UUID runId;
    private final Map<String, UUID> logs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Gives access to {@code logs}, which are keyed by table name. */
    public RemoteRowLogs(PatientCalls calls, AppendSignals appends, UUID runId, Map<String, UUID> logs) {
        this.calls = calls;
        this.appends = appends;
        this.runId = runId;
        this.logs.putAll(logs);
    }

    @Override
    public RowLog open(TableDefinition table, Runnable signal) {
        UUID log = logOf(table.name());
        appends.add(log, signal);
        return new RemoteRowLog(
                (from, to, maxBytes) -> calls.ask("read pushed rows", api -> api.rows(log, from, to, maxBytes)),
                () -> appends.remove(log, signal));
    }

    @Override
    public RowAppender append(String table, UUID writer) {
        return appender(calls, runId, logOf(table), writer);
    }

    static RowAppender appender(PatientCalls calls, UUID runId, UUID log, UUID writer) {
        long lastBatchId = calls.ask(APPENDING, api -> api.openWriter(runId, log, writer));
        return new RowAppender() {
            @Override
            public long lastBatchId() {
                return lastBatchId;
            }

            @Override
            public void stage(long batchId, List<Piece> pieces) {
                send(new BatchPieces(batchId, pieces, null));
            }

            @Override
            public void commit(long batchId, List<Piece> pieces, long total) {
                send(new BatchPieces(batchId, pieces, total));
            }

            private void send(BatchPieces message) {
                calls.tell(APPENDING, api -> api.write(runId, log, writer, message));
            }
        };
    }

    private UUID logOf(String table) {
        return Objects.requireNonNull(logs.get(table), () -> "No row log for table " + table);
    }
}
