package dev.freshet.api.sink;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.type.StructType;
import java.time.ZoneId;
import java.util.UUID;

/**
 * What a sink is opened with.
 *
 * @param isReplayable whether a batch id that is offered again always has the same rows. If not, as under the
 *     continuous trigger, the sink must take every batch, and must not remember any id as committed
 * @param checkpointId identifies the sequence of batch ids: it stays across restarts, and a new checkpoint has a new one
 */
public record SinkContext(
        SinkDefinition definition,
        StructType schema,
        OutputMode mode,
        ZoneId timeZone,
        String queryName,
        UUID checkpointId,
        Epoch epoch,
        boolean isReplayable,
        RowLogs rowLogs) {

    /** For a host that keeps no tables of its own. */
    public SinkContext(
            SinkDefinition definition,
            StructType schema,
            OutputMode mode,
            ZoneId timeZone,
            String queryName,
            UUID checkpointId,
            Epoch epoch,
            boolean isReplayable) {
        this(definition, schema, mode, timeZone, queryName, checkpointId, epoch, isReplayable, RowLogs.NONE);
    }
}
