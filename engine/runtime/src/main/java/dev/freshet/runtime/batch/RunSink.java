package dev.freshet.runtime.batch;

import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.StructType;
import java.util.UUID;
import java.util.function.Function;

/**
 * The sink of one run. A run with the continuous trigger may inherit an unfinished batch. It offers that to the sink as
 * a replay, so that the sink can recognise it or undo its half, and then opens the sink anew for batches that are not.
 */
final class RunSink implements AutoCloseable {
    private final Function<Boolean, Sink> opener;
    private Sink sink;
    private boolean isReplayable;

    RunSink(Run run, Plugins plugins, StructType schema, UUID checkpointId, boolean isReplayable) {
        QueryDefinition query = run.definition();
        this.opener = replayable -> plugins.sink(query.sink().format())
                .open(new SinkContext(
                        query.sink(),
                        schema,
                        query.outputMode(),
                        query.conf().timeZone(),
                        query.name(),
                        checkpointId,
                        run.epoch(),
                        replayable,
                        run.rowLogs()));
        this.isReplayable = isReplayable;
        this.sink = opener.apply(isReplayable);
    }

    Sink get() {
        return sink;
    }

    /** Says what kind of batch comes next. */
    void expect(boolean replayable) {
        if (replayable != isReplayable) {
            Sink previous = sink;
            sink = opener.apply(replayable);
            isReplayable = replayable;
            previous.close();
        }
    }

    @Override
    public void close() {
        sink.close();
    }
}
