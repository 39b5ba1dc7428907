package dev.freshet.runner.rows;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.source.RowAppender;
import dev.freshet.api.source.RowLog;
import dev.freshet.api.source.RowLogs;
import dev.freshet.runner.control.PatientCalls;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** The row logs that one statement reads or appends to, by the names of their tables. */
public record StatementRowLogs(PatientCalls calls, Map<String, UUID> logs) implements RowLogs {
    @Override
    public RowLog open(TableDefinition table, Runnable signal) {
        UUID log = Objects.requireNonNull(logs.get(table.name()), () -> "No row log for table " + table.name());
        return new RemoteRowLog(
                (from, to, maxBytes) ->
                        calls.ask("read pushed rows", api -> api.statementRows(log, from, to, maxBytes)),
                () -> {});
    }

    /** A statement is its own run. */
    @Override
    public RowAppender append(String table, UUID writer) {
        return RemoteRowLogs.appender(
                calls, writer, Objects.requireNonNull(logs.get(table), () -> "No row log for table " + table), writer);
    }
}
