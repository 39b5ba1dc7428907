package dev.freshet.runtime.batch;

import dev.freshet.api.definition.Trigger;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.checkpoint.BatchPlan;
import dev.freshet.runtime.checkpoint.Bookmark;
import dev.freshet.runtime.pipeline.Pipeline;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.scan.StreamScan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The streams of a run, one for each table however often the query scans it. */
final class Inputs {
    private final List<StreamInput> streams = new ArrayList<>();
    private final Bookmark bookmark;

    Inputs(
            Pipeline pipeline,
            Sources sources,
            Bookmark bookmark,
            Runnable signal,
            Trigger trigger,
            Resources resources) {
        this.bookmark = bookmark;
        Map<String, List<StreamScan>> bySource = pipeline.streams().stream()
                .collect(Collectors.groupingBy(StreamScan::sourceId, LinkedHashMap::new, Collectors.toList()));
        bySource.forEach((sourceId, scans) -> {
            StructType readSchema = new StructType(scans.stream()
                    .flatMap(scan -> scan.scan().schema().fields().stream())
                    .distinct()
                    .toList());
            Source source = sources.openStream(
                    scans.get(0).scan().table(), readSchema, bookmark.ledger(sourceId), signal, trigger);
            streams.add(new StreamInput(scans, readSchema, resources.add(source), bookmark));
        });
    }

    List<StreamInput> all() {
        return streams;
    }

    /** Where the sources that are new to the checkpoint start. */
    Map<String, Offset> initialOffsets() {
        return streams.stream()
                .filter(stream -> bookmark.offset(stream.id()).isEmpty())
                .collect(Collectors.toMap(
                        StreamInput::id, stream -> stream.source().initialOffset()));
    }

    Optional<Duration> pollInterval() {
        return streams.stream()
                .flatMap(stream -> stream.source().pollInterval().stream())
                .min(Comparator.naturalOrder());
    }

    boolean hasData() {
        return streams.stream().anyMatch(StreamInput::hasData);
    }

    Map<String, Offset> nextEnds(MicroBatches.Scope scope) {
        return streams.stream()
                .collect(Collectors.toMap(
                        StreamInput::id,
                        stream -> scope == MicroBatches.Scope.CLOSING
                                ? stream.start()
                                : stream.nextEnd(scope == MicroBatches.Scope.LIMITED)));
    }

    /** Gives each scan its splits of a batch, and returns the ranges that they cover. */
    List<ProgressReporter.Range> feed(BatchPlan plan) {
        streams.forEach(stream -> stream.feed(plan));
        return streams.stream()
                .map(stream -> new ProgressReporter.Range(stream, stream.start(), stream.endIn(plan)))
                .toList();
    }

    boolean actOnCommit() {
        return streams.stream().anyMatch(stream -> stream.source().actsOnCommit());
    }

    /** Lets the sources drop what is committed. Call it only once those commits are durable. */
    void release() {
        streams.forEach(stream -> stream.source().commit(stream.start()));
    }

    /** All scans of a table read the same records, so the first alone passes the bad ones on. */
    void rejectTo(RejectRoute route) {
        for (StreamInput stream : streams) {
            String table = stream.firstScan().scan().table().name();
            stream.firstScan().onBadRecord(bad -> route.add(table, bad));
        }
    }
}
