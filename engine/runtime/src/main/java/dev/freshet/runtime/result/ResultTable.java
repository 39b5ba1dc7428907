package dev.freshet.runtime.result;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.operator.Stateful;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.KeyedState;
import dev.freshet.runtime.state.PartitionedState;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * The rows of one result table. The query's thread changes it, a whole batch at a time, and any thread may read it.
 *
 * <p>A row's due time is its rank: rows are read in the order of its magnitude, and the lowest is dropped first. In
 * append and update mode it counts up with every write. In complete mode it is the row's position, negated.
 */
public final class ResultTable implements Stateful {
    /** The most that the rows of one table may take. */
    static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 32;

    /** What a row costs beyond the words of its key and value, roughly. */
    static final int BYTES_PER_ROW = 56;

    private final StateIdentity identity;
    private final long maxRows;
    private final PartitionedState state = new PartitionedState(1);
    private final WordRowsBuilder key = new WordRowsBuilder();
    private final List<StateChange> setAside = new ArrayList<>();
    private WordRowsBuilder outdated = new WordRowsBuilder();
    private long lastRank;
    private long unsavedBytes;
    private long bytes;

    /** The size after the last batch, which others read without waiting for the lock. */
    private volatile long settledBytes;

    private volatile Runnable onChange = () -> {};

    ResultTable(StateIdentity identity, long maxRows) {
        this.identity = identity;
        this.maxRows = maxRows;
    }

    /** What the id of every table with such columns starts with. It is part of the checkpoint format. */
    static String idPrefix(StructType schema) {
        return StateIdentity.RESULT_PREFIX
                + digest(schema.types().stream().map(DataType::sql).toList()) + "-";
    }

    static String digest(List<?> parts) {
        return UUID.nameUUIDFromBytes(parts.toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
    }

    @Override
    public StateIdentity identity() {
        return identity;
    }

    /** Notes that the rows of these keys are to go with the next {@link #update}. */
    synchronized void outdate(WordRows keys) {
        for (int row = 0; row < keys.size(); row++) {
            for (int ordinal = 0; find(numbered(keys, row, ordinal)) != KeyTable.ABSENT; ordinal++) {
                outdated.add(keys, row).add(ordinal).endRow();
            }
        }
    }

    /** Takes a batch in append or update mode. */
    void update(Collection<StagedRows.Piece> pieces) {
        synchronized (this) {
            WordRows gone = outdated.rows();
            for (int row = 0; row < gone.size(); row++) {
                int entry = rows().findLive(gone, row);
                if (entry != KeyTable.ABSENT) {
                    remove(entry);
                }
            }
            outdated = new WordRowsBuilder();
            pieces.forEach(this::add);
            trimTo(MAX_BYTES);
        }
        onChange.run();
    }

    /** Takes a batch in complete mode. A row that stands where it stood is not saved again. */
    void replace(Collection<StagedRows.Piece> pieces) {
        synchronized (this) {
            long position = 0;
            for (StagedRows.Piece piece : pieces) {
                for (int row = 0; row < piece.rows().size() && position < maxRows; row++) {
                    int entry = rows().entry(numbered(++position), 0);
                    if (!holds(entry, piece.rows(), row)) {
                        put(entry, -position, piece.rows(), row);
                    }
                }
            }
            for (int entry; (entry = find(numbered(++position))) != KeyTable.ABSENT; ) {
                remove(entry);
            }
            trimTo(MAX_BYTES);
        }
        onChange.run();
    }

    /** Drops rows and frees their room at once, since an idle query may not save for long. Any thread may call it. */
    synchronized void shrinkTo(long maxBytes) {
        trimTo(maxBytes);
        state.save(setAside::add);
    }

    /** Drops rows until the table is within its number of rows and this size. */
    private void trimTo(long maxBytes) {
        while (state.size() > maxRows || bytes > maxBytes) {
            for (int entry : rows().takeDue(rows().nextDueTime())) {
                remove(entry);
            }
        }
        settledBytes = bytes;
    }

    /** A copy of the rows, in order. */
    synchronized WordRows snapshot() {
        KeyedState rows = rows();
        int[] entries = rows.liveEntries();
        IntArrays.stableSort(
                entries, (left, right) -> Long.compare(Math.abs(rows.dueTime(left)), Math.abs(rows.dueTime(right))));
        WordRowsBuilder copy = new WordRowsBuilder();
        for (int entry : entries) {
            copy.add(rows.valueWords(), rows.valueStart(entry), rows.valueEnd(entry))
                    .endRow();
        }
        return copy.rows();
    }

    long bytes() {
        return settledBytes;
    }

    /** The listener runs on the query's thread after each batch, with no lock held. */
    void onChange(Runnable listener) {
        onChange = listener;
    }

    /** Whether it should be saved soon: only a save frees the room of rows that were dropped. */
    public synchronized boolean needsSaving() {
        return unsavedBytes > MAX_BYTES / 4;
    }

    @Override
    public synchronized void restore(StateChange change) {
        if (change instanceof StateChange.Expire) {
            state.clear();
        } else {
            state.restore(change);
        }
    }

    /** Comes after the last {@link #restore}. The limits may be lower than those that the rows were saved under. */
    public synchronized void endRecovery() {
        int[] entries = rows().liveEntries();
        bytes = Arrays.stream(entries).mapToLong(this::bytesOf).sum();
        lastRank = Arrays.stream(entries).mapToLong(rows()::dueTime).reduce(0, Math::max);
        trimTo(MAX_BYTES);
    }

    @Override
    public synchronized void save(Consumer<StateChange> changes) {
        setAside.forEach(changes);
        setAside.clear();
        state.save(changes);
        unsavedBytes = 0;
    }

    /** A table that is too large drops rows, and never fails its query. */
    @Override
    public void accountMemory() {}

    /** The rows of one key are numbered from 0, and share a rank so that they are dropped together. */
    private void add(StagedRows.Piece piece) {
        WordRows keys = piece.keys();
        int ordinal = 0;
        for (int row = 0; row < piece.rows().size(); row++) {
            if (keys == null || keys.start(row) == keys.end(row)) {
                put(rows().entry(numbered(++lastRank), 0), lastRank, piece.rows(), row);
                continue;
            }
            int first = find(numbered(keys, row, 0));
            ordinal = row > 0 && isSame(keys, row - 1, keys.words(), keys.start(row), keys.end(row)) ? ordinal + 1 : 0;
            while (first != KeyTable.ABSENT && find(numbered(keys, row, ordinal)) != KeyTable.ABSENT) {
                ordinal++;
            }
            long rank = first == KeyTable.ABSENT ? ++lastRank : rows().dueTime(first);
            put(rows().entry(numbered(keys, row, ordinal), 0), rank, piece.rows(), row);
        }
    }

    private void put(int entry, long rank, WordRows source, int row) {
        long before = bytesOf(entry);
        rows().put(entry, rank, source.words(), source.start(row), source.end(row));
        bytes += bytesOf(entry) - before;
        unsavedBytes += bytesOf(entry);
    }

    private void remove(int entry) {
        bytes -= bytesOf(entry);
        rows().remove(entry);
    }

    private long bytesOf(int entry) {
        KeyedState rows = rows();
        WordRows keys = rows.keys();
        long words = (long) keys.end(entry) - keys.start(entry) + rows.valueEnd(entry) - rows.valueStart(entry);
        return rows.isLive(entry) ? BYTES_PER_ROW + Long.BYTES * words : 0;
    }

    private boolean holds(int entry, WordRows source, int row) {
        KeyedState rows = rows();
        return rows.isLive(entry)
                && isSame(source, row, rows.valueWords(), rows.valueStart(entry), rows.valueEnd(entry));
    }

    private static boolean isSame(WordRows source, int row, long[] words, int from, int to) {
        return Arrays.equals(source.words(), source.start(row), source.end(row), words, from, to);
    }

    private int find(WordRows wanted) {
        return rows().findLive(wanted, 0);
    }

    private WordRows numbered(long number) {
        key.clear();
        key.add(number).endRow();
        return key.rows();
    }

    private WordRows numbered(WordRows keys, int row, int ordinal) {
        key.clear();
        key.add(keys, row).add(ordinal).endRow();
        return key.rows();
    }

    private KeyedState rows() {
        return state.partition(0);
    }
}
