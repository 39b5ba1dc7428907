package dev.freshet.runtime.batch;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.progress.Reject;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.type.Row;
import dev.freshet.runtime.checkpoint.BatchPlan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Takes the records that a run's streams could not decode. It keeps the first of each batch to be listed, and writes
 * all of them to the query's sink for rejects, if it has one, under the batch's id.
 */
final class RejectRoute implements AutoCloseable {
    static final int MAX_LISTED = 1000;

    /** Past this much in one batch, listed records keep their text but only the beginning of their bytes. */
    private static final long LISTED_RAW_BYTES = 4 << 20;

    private static final int SHORT_RAW_BYTES = 1024;
    private static final int MAX_TEXT = 2000;
    private static final long CHUNK_BYTES = 1 << 20;

    private final String queryName;
    private final @Nullable Sink sink;
    private final List<Reject> listed = new ArrayList<>();
    private final List<Row> unwritten = new ArrayList<>();
    private long batchId;
    private Instant time = Instant.EPOCH;
    private long listedBytes;
    private long unwrittenBytes;
    private boolean begun;
    private @Nullable BatchWriter writer;
    private @Nullable PartWriter part;

    RejectRoute(Run run, Plugins plugins, UUID checkpointId) {
        QueryDefinition query = run.definition();
        SinkDefinition definition = query.rejectSink();
        // An id of its own keeps its batches apart from the output's, even in one table.
        UUID sequence = UUID.nameUUIDFromBytes((checkpointId + "/rejects").getBytes(StandardCharsets.UTF_8));
        queryName = query.name();
        sink = definition == null
                ? null
                : plugins.sink(definition.format())
                        .open(new SinkContext(
                                definition,
                                Reject.SCHEMA,
                                OutputMode.APPEND,
                                query.conf().timeZone(),
                                queryName,
                                sequence,
                                run.epoch(),
                                true,
                                run.rowLogs()));
    }

    synchronized void begin(BatchPlan plan) {
        batchId = plan.batchId();
        time = Instant.ofEpochMilli(plan.timeMillis());
        listed.clear();
        listedBytes = 0;
        begun = false;
    }

    /** Splits call it from several threads. */
    synchronized void add(String table, BadRecord bad) {
        if (sink == null && listed.size() >= MAX_LISTED) {
            return;
        }
        byte[] raw = bad.raw().orElse(null);
        if (listed.size() < MAX_LISTED) {
            listed.add(listing(table, bad, raw));
        }
        if (sink != null) {
            unwritten.add(Row.of(
                    queryName,
                    batchId,
                    time,
                    table,
                    Reject.Reason.MALFORMED.text(),
                    bad.origin(),
                    bad.detail(),
                    bad.record(),
                    raw,
                    bad.truncated()));
            unwrittenBytes += bad.record().length() + (raw == null ? 0 : raw.length);
            if (unwritten.size() >= Chunk.TARGET_ROWS || unwrittenBytes >= CHUNK_BYTES) {
                write(sink);
            }
        }
    }

    /** Commits the batch's rejects to their sink, and returns those to list. */
    synchronized RejectedBatch commit() throws IOException {
        if (sink != null && !unwritten.isEmpty()) {
            write(sink);
        }
        BatchWriter open = writer;
        if (open != null) {
            Objects.requireNonNull(part).finish();
            writer = null;
            part = null;
            open.commit();
        }
        return new RejectedBatch(batchId, time, List.copyOf(listed));
    }

    @Override
    public synchronized void close() {
        try (Sink closing = sink) {
            if (writer != null) {
                writer.abort();
            }
        }
    }

    private void write(Sink target) {
        try {
            if (!begun) {
                begun = true;
                writer = target.begin(batchId).orElse(null);
                part = writer == null ? null : writer.openPart(0);
            }
            if (part != null) {
                part.write(Chunk.of(Reject.SCHEMA, unwritten));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        unwritten.clear();
        unwrittenBytes = 0;
    }

    private Reject listing(String table, BadRecord bad, byte @Nullable [] raw) {
        int length = raw == null ? 0 : raw.length;
        int kept = listedBytes < LISTED_RAW_BYTES ? length : Math.min(length, SHORT_RAW_BYTES);
        listedBytes += kept;
        return new Reject(
                Reject.Reason.MALFORMED,
                clip(bad.record()),
                raw == null ? null : Base64.getEncoder().encodeToString(Arrays.copyOf(raw, kept)),
                bad.truncated() || kept < length,
                table,
                clip(bad.origin()),
                clip(bad.detail()));
    }

    private static String clip(String text) {
        if (text.length() <= MAX_TEXT) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(MAX_TEXT - 1)) ? MAX_TEXT - 1 : MAX_TEXT;
        return text.substring(0, end) + "...";
    }
}
