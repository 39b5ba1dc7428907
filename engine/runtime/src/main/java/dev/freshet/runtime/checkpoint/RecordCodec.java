package dev.freshet.runtime.checkpoint;

import dev.freshet.api.source.Offset;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.runtime.state.WordRows;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** The bytes of each kind of record: a tag, then its fields. A tag's meaning never changes within a format version. */
final class RecordCodec {
    private static final int HEADER = 1;
    private static final int LAYOUT = 2;
    private static final int SOURCE_START = 3;
    private static final int LEDGER_CHANGE = 4;
    private static final int PLANNED = 5;
    private static final int STATE_PUT = 6;
    private static final int STATE_EXPIRE = 7;
    private static final int COMMITTED = 8;
    private static final int SYNCED = 9;
    private static final int STATE_REMOVE = 10;
    private static final int WITHDRAWN = 11;

    private RecordCodec() {}

    static void write(LogRecord record, ByteWriter out) {
        if (record instanceof LogRecord.Header header) {
            writeHeader(header, out);
        } else if (record instanceof LogRecord.Layout layout) {
            out.number(LAYOUT);
            out.each(layout.states(), state -> {
                out.text(state.id());
                out.text(state.description());
                out.number(state.isEssential() ? 1 : 0);
            });
        } else if (record instanceof LogRecord.SourceStart start) {
            out.number(SOURCE_START);
            out.text(start.sourceId());
            writeOffset(start.offset(), out);
        } else if (record instanceof LogRecord.LedgerChange change) {
            out.number(LEDGER_CHANGE);
            out.text(change.sourceId());
            writeMap(change.puts(), out::text, out);
            out.each(change.removals(), out::text);
        } else if (record instanceof LogRecord.Planned planned) {
            out.number(PLANNED);
            out.number(planned.plan().batchId());
            out.number(planned.plan().timeMillis());
            out.number(planned.plan().watermarkMillis());
            writeMap(planned.plan().ends(), end -> writeOffset(end, out), out);
        } else if (record instanceof LogRecord.State state) {
            writeState(state, out);
        } else if (record instanceof LogRecord.Committed committed) {
            out.number(COMMITTED);
            out.number(committed.nextWatermarkMillis());
            writeMap(committed.watermarks(), out::number, out);
        } else if (record instanceof LogRecord.Withdrawn) {
            out.number(WITHDRAWN);
        } else {
            out.number(SYNCED);
        }
    }

    static LogRecord read(ByteReader in) {
        int tag = (int) in.number();
        return switch (tag) {
            case HEADER ->
                new LogRecord.Header(
                        UUID.fromString(in.text()),
                        in.number() == 0 ? null : new Segment(in.number(), in.number()),
                        in.number());
            case LAYOUT ->
                new LogRecord.Layout(in.list(() -> new StateIdentity(in.text(), in.text(), in.number() != 0)));
            case SOURCE_START -> new LogRecord.SourceStart(in.text(), readOffset(in));
            case LEDGER_CHANGE ->
                new LogRecord.LedgerChange(in.text(), in.map(in::text), Set.copyOf(in.list(in::text)));
            case PLANNED ->
                new LogRecord.Planned(
                        new BatchPlan(in.number(), in.number(), in.number(), in.map(() -> readOffset(in))));
            case STATE_PUT ->
                new LogRecord.State(in.text(), new StateChange.Put(in.number(), readRows(in), readRows(in)));
            case STATE_REMOVE -> new LogRecord.State(in.text(), new StateChange.Remove(in.number(), readRows(in)));
            case STATE_EXPIRE -> new LogRecord.State(in.text(), new StateChange.Expire(in.number()));
            case COMMITTED -> new LogRecord.Committed(in.number(), in.map(in::number));
            case WITHDRAWN -> new LogRecord.Withdrawn();
            case SYNCED -> new LogRecord.Synced();
            default -> throw new IllegalArgumentException("No record has the tag " + tag);
        };
    }

    private static void writeHeader(LogRecord.Header header, ByteWriter out) {
        out.number(HEADER);
        out.text(header.checkpointId().toString());
        Segment previous = header.previous();
        out.number(previous == null ? 0 : 1);
        if (previous != null) {
            out.number(previous.epoch());
            out.number(previous.number());
        }
        out.number(header.previousLength());
    }

    private static void writeState(LogRecord.State state, ByteWriter out) {
        StateChange change = state.change();
        out.number(
                change instanceof StateChange.Put
                        ? STATE_PUT
                        : change instanceof StateChange.Remove ? STATE_REMOVE : STATE_EXPIRE);
        out.text(state.stateId());
        if (change instanceof StateChange.Put put) {
            out.number(put.bucket());
            writeRows(put.keys(), out);
            writeRows(put.values(), out);
        } else if (change instanceof StateChange.Remove remove) {
            out.number(remove.bucket());
            writeRows(remove.keys(), out);
        } else {
            out.number(((StateChange.Expire) change).lastBucket());
        }
    }

    private static <V> void writeMap(Map<String, V> map, Consumer<V> writeValue, ByteWriter out) {
        out.each(map.entrySet(), entry -> {
            out.text(entry.getKey());
            writeValue.accept(entry.getValue());
        });
    }

    private static void writeOffset(Offset offset, ByteWriter out) {
        writeMap(offset.positions(), out::number, out);
    }

    private static Offset readOffset(ByteReader in) {
        return new Offset(in.map(in::number));
    }

    private static void writeRows(WordRows rows, ByteWriter out) {
        out.number(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            out.number(rows.end(row) - rows.start(row));
        }
        out.words(rows.words(), rows.start(rows.size()));
    }

    private static WordRows readRows(ByteReader in) {
        int size = in.count();
        int[] offsets = new int[size + 1];
        for (int row = 0; row < size; row++) {
            offsets[row + 1] = Math.addExact(offsets[row], Math.toIntExact(in.number()));
        }
        return new WordRows(size, in.words(offsets[size]), offsets);
    }
}
