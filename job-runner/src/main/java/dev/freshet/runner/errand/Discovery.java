package dev.freshet.runner.errand;

import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowLogs;
import dev.freshet.protocol.Errand;
import dev.freshet.runner.output.BatchSpelling;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.scan.TableSample;
import java.io.IOException;
import java.time.Clock;
import java.time.ZoneOffset;

/** Looks into outside systems for those who define connections and tables. Times are read and shown in UTC. */
public final class Discovery implements ErrandDesk.Worker {
    private static final int MAX_RECORD_TEXT = 2000;

    private final Plugins plugins;
    private final Sources sources;

    public Discovery(Plugins plugins, Clock clock) {
        this.plugins = plugins;
        this.sources = new Sources(plugins, RowLogs.NONE, ZoneOffset.UTC, clock);
    }

    @Override
    public Object run(Errand<?> errand) throws IOException {
        if (errand instanceof Errand.TestConnection test) {
            return plugins.explorer(test.type()).test(test.options());
        }
        if (errand instanceof Errand.ListItems list) {
            return new Errand.Listing(plugins.explorer(list.type()).list(list.options(), list.parent(), list.limit()));
        }
        if (errand instanceof Errand.InferSchema infer) {
            return plugins.source(infer.format()).inferSchema(infer.options(), ZoneOffset.UTC);
        }
        return sample((Errand.ReadSample) errand);
    }

    private Errand.Sample sample(Errand.ReadSample errand) throws IOException {
        TableSample sample = TableSample.read(sources, errand.table(), errand.records());
        return new Errand.Sample(
                BatchSpelling.rows(errand.table().schema(), sample.chunks(), ZoneOffset.UTC),
                sample.badRecords().stream().map(Discovery::unread).toList());
    }

    private static Errand.Unread unread(BadRecord bad) {
        String text = bad.record();
        return new Errand.Unread(
                text.substring(0, Math.min(text.length(), MAX_RECORD_TEXT)), bad.origin(), bad.detail());
    }
}
