package dev.freshet.runtime.query;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.RowLogs;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/**
 * One run of a query.
 *
 * @param id the same for every run of the query
 * @param checkpoint its folder as the option {@code path}, and the options and secrets of its connection
 * @param output where recent output goes; a host that passes the same one to each run keeps it across restarts
 * @param followsStop whether a user stopped the run before it. If so, the watermark waits to hear from every stream
 */
public record QueryRun(
        QueryDefinition definition,
        UUID id,
        UUID runId,
        Epoch epoch,
        Options checkpoint,
        RowLogs rowLogs,
        OutputHistory output,
        QueryListener listener,
        boolean followsStop) {
    private static final Option<String> PATH =
            Option.text("path", "The checkpoint's folder, as an absolute path or a URI.");

    /** The {@code checkpoint} of a run that keeps it in a folder of this machine. */
    public static Options checkpointIn(Path folder) {
        return new Options(Map.of(PATH.name(), folder.toAbsolutePath().toString()));
    }

    /** Where a {@code checkpoint} is. It holds no secret. */
    public static String locationOf(Options checkpoint) {
        return checkpoint.get(PATH);
    }
}
