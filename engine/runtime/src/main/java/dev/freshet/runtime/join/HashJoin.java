package dev.freshet.runtime.join;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.DataType;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.ChunkOperator;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.scan.SizeEstimate;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Join;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A join of two bounded inputs. It hashes one and looks the other's rows up there. Where the hashed input's rows come
 * out for having matched, or for not having, they are marked as they do and follow at the end.
 */
public final class HashJoin implements Operator {
    /** A right input of this size is hashed whatever the left's, which keeps the order of the left's rows. */
    private static final double SMALL_BYTES = 1 << 20;

    private final Join join;
    private final Operator left;
    private final Operator right;
    private final SizeEstimate sizes;
    private final MemoryAccount memory;

    public HashJoin(Join join, Operator left, Operator right, SizeEstimate sizes, MemoryAccount memory) {
        this.join = join;
        this.left = left;
        this.right = right;
        this.sizes = sizes;
        this.memory = memory;
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        boolean hashesLeft = hashesLeft();
        Join lookup =
                hashesLeft ? turned() : withKind(join, join.kind() == Join.Kind.FULL ? Join.Kind.LEFT : join.kind());
        try {
            JoinTable table = JoinTable.of(
                    lookup, Chunks.collect(hashesLeft ? left : right, batch, memory), batch.workers(), memory);
            memory.settle(table.retainedBytes());
            boolean marks = join.kind() == Join.Kind.FULL || (hashesLeft && join.kind() != Join.Kind.INNER);
            boolean[] matched = marks ? new boolean[table.rows().size()] : null;
            Operator pairs = new LookupJoin(lookup, hashesLeft ? right : left, () -> table, matched);
            (hashesLeft ? turnedBack(pairs) : pairs).run(batch, waves);
            if (matched != null) {
                waves.accept(List.of((lane, output) -> emitMarked(table, matched, hashesLeft, output)));
            }
        } finally {
            memory.settle(0);
        }
    }

    private boolean hashesLeft() {
        return join.kind() != Join.Kind.ANY
                && join.kind() != Join.Kind.SINGLE
                && sizes.of(join.right()) > SMALL_BYTES
                && sizes.of(join.left()) < sizes.of(join.right());
    }

    private boolean givesLeftAlone() {
        return join.kind() == Join.Kind.SEMI || join.kind() == Join.Kind.ANTI;
    }

    /** The look-up of the right input's rows among the left's. */
    private Join turned() {
        return new Join(
                join.kind() == Join.Kind.FULL ? Join.Kind.LEFT : givesLeftAlone() ? Join.Kind.SEMI : Join.Kind.INNER,
                /* left= */ join.right(),
                /* right= */ join.left(),
                join.keys().stream()
                        .map(key -> new Join.Key(/* left= */ key.right(), /* right= */ key.left(), key.nullSafe()))
                        .toList(),
                join.residual());
    }

    private static Join withKind(Join join, Join.Kind kind) {
        return new Join(kind, join.left(), join.right(), join.keys(), join.residual());
    }

    private Operator turnedBack(Operator pairs) {
        int rightWidth = join.right().output().size();
        return new ChunkOperator(pairs) {
            @Override
            protected void process(Lane lane, Chunk chunk, Consumer<Chunk> output) {
                if (!givesLeftAlone()) {
                    List<Column> columns = new ArrayList<>(chunk.columns());
                    Collections.rotate(columns, -rightWidth);
                    output.accept(new Chunk(chunk.size(), columns));
                }
            }
        };
    }

    private void emitMarked(JoinTable table, boolean[] matched, boolean isLeft, Consumer<Chunk> output) {
        boolean wanted = join.kind() == Join.Kind.SEMI;
        int[] rows = IntStream.range(0, matched.length)
                .filter(row -> matched[row] == wanted)
                .toArray();
        List<DataType> padding = givesLeftAlone()
                ? List.of()
                : (isLeft ? join.right() : join.left()).schema().types();
        Chunks.inPieces(rows, rows.length, piece -> {
            List<Column> own = table.rows().take(piece, piece.length).columns();
            List<Column> nulls = padding.stream()
                    .map(type -> Column.repeat(type, null, piece.length))
                    .toList();
            output.accept(Chunks.beside(new Chunk(piece.length, isLeft ? own : nulls), isLeft ? nulls : own));
        });
    }
}
