package dev.freshet.runtime.join;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.Stateful;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Scan;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The static input of a join, read into memory. The checkpoint holds a copy of the version that the last planned batch
 * used, so that a replay joins with the same rows even if the table has changed since.
 */
public final class StaticSide implements Stateful {
    private static final long HEAD_KEY = -1;

    private final StateIdentity identity;
    private final Join join;
    private final Operator input;
    private final @Nullable Duration refreshInterval;
    private final MemoryAccount memory;
    private final RowCodec codec;

    private final List<Chunk> recoveredRows = new ArrayList<>();
    private @Nullable JoinTable table;
    private @Nullable Instant readAt;
    private long recoveredBytes;
    private long fingerprint;
    private long savedFingerprint;

    /** Each version has a bucket of its own, so that one change removes the whole of the last. */
    private long savedVersion = -1;

    public StaticSide(
            StateIdentity identity,
            Join join,
            Operator input,
            @Nullable Duration refreshInterval,
            MemoryAccount memory) {
        this.identity = identity;
        this.join = join;
        this.input = input;
        this.refreshInterval = refreshInterval;
        this.memory = memory;
        codec = RowCodec.forValues(join.right().schema().types());
    }

    /** Reads the input, unless this run has done so within the refresh interval, or at all if there is none. */
    public void refresh(Workers workers, Instant now) {
        if (readAt != null && (refreshInterval == null || now.isBefore(readAt.plus(refreshInterval)))) {
            return;
        }
        recoveredRows.clear();
        recoveredBytes = 0;
        accountMemory();
        try {
            use(Chunks.collect(input, Batch.bounded(workers), memory), workers);
        } catch (FreshetException | UncheckedIOException failure) {
            throw unreadable(FreshetException.from(failure));
        }
        readAt = now;
    }

    private FreshetException unreadable(FreshetException cause) {
        String tables = join.right().find(Scan.class).stream()
                .map(scan -> "`" + scan.table().name() + "`")
                .distinct()
                .collect(Collectors.joining(" and "));
        return readAt == null
                ? cause
                : new FreshetException(
                        cause.errorCode(),
                        "Could not refresh the static table " + tables + ". " + cause.getMessage(),
                        cause);
    }

    /** Joins with the checkpoint's version until the next {@link #refresh}. False if the checkpoint has none. */
    public boolean useRecovered(Workers workers) {
        if (savedVersion >= 0) {
            use(recoveredRows, workers);
            recoveredRows.clear();
        }
        return savedVersion >= 0;
    }

    JoinTable table() {
        return Objects.requireNonNull(table);
    }

    private void use(List<Chunk> chunks, Workers workers) {
        fingerprint = 0;
        for (Chunk chunk : chunks) {
            WordRows rows = codec.encode(chunk);
            for (int row = 0; row < rows.size(); row++) {
                fingerprint = fingerprint * 31 + KeyTable.hash(rows.words(), rows.start(row), rows.end(row));
            }
        }
        table = JoinTable.of(join, chunks, workers, memory);
        accountMemory();
    }

    @Override
    public StateIdentity identity() {
        return identity;
    }

    /** A version is a head, which holds its fingerprint, and then its rows by their numbers. */
    @Override
    public void save(Consumer<StateChange> changes) {
        if (savedVersion >= 0 && savedFingerprint == fingerprint) {
            return;
        }
        changes.accept(new StateChange.Expire(savedVersion++));
        changes.accept(new StateChange.Put(savedVersion, WordRows.of(HEAD_KEY), WordRows.of(fingerprint)));
        Chunk all = table().rows();
        Chunks.inPieces(Chunks.range(0, all.size()), all.size(), rows -> {
            WordRows numbers = new WordRows(
                    rows.length, Arrays.stream(rows).asLongStream().toArray(), Chunks.range(0, rows.length + 1));
            changes.accept(new StateChange.Put(savedVersion, numbers, codec.encode(all.take(rows, rows.length))));
        });
        savedFingerprint = fingerprint;
    }

    @Override
    public void restore(StateChange change) {
        if (!(change instanceof StateChange.Put put)) {
            return;
        }
        if (put.keys().words()[0] == HEAD_KEY) {
            recoveredRows.clear();
            recoveredBytes = 0;
            savedVersion = put.bucket();
            savedFingerprint = put.values().words()[0];
        } else {
            int count = put.values().size();
            Chunk rows = new Chunk(count, codec.decode(put.values(), Chunks.range(0, count), count));
            recoveredRows.add(rows);
            recoveredBytes += rows.retainedBytes();
        }
    }

    @Override
    public void accountMemory() {
        memory.settle(table == null ? recoveredBytes : table.retainedBytes());
    }
}
