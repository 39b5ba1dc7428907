package dev.freshet.runtime.batch;

import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.checkpoint.BatchPlan;
import dev.freshet.runtime.checkpoint.Bookmark;
import dev.freshet.runtime.scan.StreamScan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stream of a run: its source, and how far the source has been read and seen. */
final class StreamInput {
    private final List<StreamScan> scans;
    private final StructType readSchema;
    private final Source source;
    private final Bookmark bookmark;
    private @Nullable Offset available;

    StreamInput(List<StreamScan> scans, StructType readSchema, Source source, Bookmark bookmark) {
        this.scans = scans;
        this.readSchema = readSchema;
        this.source = source;
        this.bookmark = bookmark;
    }

    String id() {
        return firstScan().sourceId();
    }

    /** All scans read the same records, so the first counts for them all. */
    StreamScan firstScan() {
        return scans.get(0);
    }

    Source source() {
        return source;
    }

    /** The end of what is committed. */
    Offset start() {
        return bookmark.offset(id()).orElseThrow();
    }

    /** The end of what had arrived at the last poll. */
    Offset available() {
        return available == null ? start() : available;
    }

    void poll(boolean afresh) {
        Offset covered = bookmark.unfinished().map(this::endIn).orElseGet(this::start);
        available = afresh ? source.availableOffset(covered) : source.knownOffset(covered);
    }

    boolean hasData() {
        return !start().covers(available());
    }

    /** Where the next batch ends. */
    Offset nextEnd(boolean limited) {
        if (!hasData()) {
            return start();
        }
        return limited ? source.limit(start(), available()) : available();
    }

    /** A stream that an edit added after the batch was planned takes no part in it. */
    Offset endIn(BatchPlan plan) {
        return plan.ends().getOrDefault(id(), start());
    }

    void feed(BatchPlan plan) {
        Offset end = endIn(plan);
        List<Split> splits = start().covers(end) ? List.of() : source.splits(start(), end);
        scans.forEach(scan -> scan.feed(splits, readSchema));
    }
}
