package dev.freshet.connectors.http;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowLog;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Decoders;
import dev.freshet.connectors.MessageRows;
import dev.freshet.connectors.RecordFormats;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;

/** Reads a table's log of pushed rows. An offset counts entries, so a request is never split between batches. Nor is a sink's batch, as the log's end passes all its entries at once. */
final class HttpSource implements Source {
    /** Up to this many entries are one split, which keeps their rows in order through every operator. */
    private static final int MIN_ENTRIES_PER_SPLIT = 256;

    private static final int MAX_SPLITS = 64;
    private static final int GUESSED_ENTRY_BYTES = 4096;

    private final String table;
    private final StructType readSchema;
    private final Decoders decoders;
    private final RowLog log;

    HttpSource(SourceContext context) {
        table = context.table().name();
        readSchema = context.readSchema();
        // Entries are canonical: the table's options were applied when the rows were pushed.
        decoders = new Decoders(() -> RecordFormats.named("json")
                .decoder(context.table().schema(), readSchema, Options.NONE, ZoneOffset.UTC));
        log = context.rowLogs().open(context.table(), context.signal());
    }

    @Override
    public String description() {
        return "HttpSource[" + table + "]";
    }

    @Override
    public Offset initialOffset() {
        return Offset.of(log.start());
    }

    @Override
    public Offset availableOffset(Offset start) {
        long end = log.end();
        if (end < start.position()) {
            throw new FreshetException(
                    ConnectorError.DATA_LOSS,
                    "The query has read " + start.position() + " pushes to `" + table + "`, but the table has had only "
                            + end + ": it is not the table that was read. Give the query a new checkpoint.");
        }
        return Offset.of(end);
    }

    @Override
    public OptionalLong estimateBytes(Offset start, Offset end) {
        return OptionalLong.of((end.position() - start.position()) * GUESSED_ENTRY_BYTES);
    }

    @Override
    public List<Split> splits(Offset start, Offset end) {
        long step = Math.max(MIN_ENTRIES_PER_SPLIT, (end.position() - start.position()) / MAX_SPLITS + 1);
        List<Split> splits = new ArrayList<>();
        for (long entry = start.position(); entry < end.position(); entry += step) {
            long from = entry;
            long to = Math.min(from + step, end.position());
            splits.add(output -> read(from, to, output));
        }
        return splits;
    }

    private void read(long from, long to, RowOutput output) throws IOException {
        Decoder decoder = decoders.borrow();
        MessageRows rows = new MessageRows(readSchema, to - from, output);
        AtomicLong next = new AtomicLong(from);
        log.read(from, to, entry -> decode(entry, next.getAndIncrement(), decoder, rows));
        if (next.get() != to) {
            throw new FreshetException(
                    ConnectorError.DATA_LOSS,
                    "The table `" + table + "` no longer keeps all of the pushes " + from + " to " + (to - 1)
                            + ". Give the query a new checkpoint to start at the oldest row that is kept.");
        }
        rows.flush();
        decoders.giveBack(decoder);
    }

    private void decode(byte[] entry, long number, Decoder decoder, MessageRows rows) {
        int line = 1;
        for (int from = 0; from < entry.length; line++) {
            int to = from;
            while (to < entry.length && entry[to] != '\n') {
                to++;
            }
            if (to > from) {
                String problem = decoder.decodeMessage(entry, from, to, rows.builder());
                if (problem == null) {
                    rows.appended(to - from);
                } else {
                    rows.reject(entry, from, to, table + ", push " + number + ", row " + line, problem);
                }
            }
            from = to + 1;
        }
    }

    @Override
    public Optional<Duration> pollInterval() {
        return Optional.empty();
    }

    @Override
    public Object describe(Offset offset) {
        return offset.position();
    }

    @Override
    public void close() {
        log.close();
    }
}
