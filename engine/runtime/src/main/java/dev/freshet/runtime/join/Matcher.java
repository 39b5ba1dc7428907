package dev.freshet.runtime.join;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.DataType;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Pairs;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.StreamJoin;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives one partition's output for a batch whose rows are already stored: the matches, then the rows that found none. */
final class Matcher {
    private final StreamJoin plan;
    private final JoinInput leftInput;
    private final JoinInput rightInput;
    private final @Nullable Projection residual;
    private final long minMicros;
    private final long maxMicros;

    Matcher(StreamJoin plan, JoinInput leftInput, JoinInput rightInput) {
        Join join = plan.join();
        this.plan = plan;
        this.leftInput = leftInput;
        this.rightInput = rightInput;
        residual = join.residual() == null
                ? null
                : Projection.of(
                        join.residual(),
                        Plan.concat(join.left().output(), join.right().output()));
        // Without a band every row has the time 0.
        minMicros = plan.band() == null ? 0 : plan.band().minMicros();
        maxMicros = plan.band() == null ? 0 : plan.band().maxMicros();
    }

    /** A span that the times of one row's matches cannot exceed. */
    long spanMicros() {
        return Math.max(1, maxMicros - minMicros + 1);
    }

    /** Meets each pair once: new left rows with all right rows, then new right rows with the older left rows. */
    void match(Lane lane, JoinSide left, JoinSide right, Consumer<Chunk> output) {
        Pairs fromLeft = new Pairs(
                left.endRow() - left.firstNewRow(),
                (leftRows, rightRows, count) -> emit(lane, left, leftRows, right, rightRows, count, output));
        right.probe(left, minMicros, maxMicros, right.endRow(), fromLeft);
        fromLeft.flush();
        Pairs fromRight = new Pairs(
                right.endRow() - right.firstNewRow(),
                (rightRows, leftRows, count) -> emit(lane, left, leftRows, right, rightRows, count, output));
        left.probe(right, -maxMicros, -minMicros, left.firstNewRow(), fromRight);
        fromRight.flush();
    }

    /** Evicts from one side, and gives those of an outer side's rows that never matched, padded with nulls. */
    void evict(JoinSide side, boolean isLeft, long watermark, Consumer<Chunk> output) {
        JoinInput input = isLeft ? leftInput : rightInput;
        IntArrayList evicted = side.removeDue(watermark);
        if (!input.isOuter) {
            return;
        }
        evicted.removeIf((int row) -> side.has(row, JoinRecords.MATCHED));
        Arrays.sort(evicted.elements(), 0, evicted.size());
        List<DataType> otherTypes =
                (isLeft ? plan.join().right() : plan.join().left()).schema().types();
        Chunks.inPieces(evicted.elements(), evicted.size(), rows -> {
            List<Column> own = side.read(input.rowCodec, rows, rows.length);
            List<Column> nulls = otherTypes.stream()
                    .map(type -> Column.repeat(type, null, rows.length))
                    .toList();
            output.accept(Chunks.beside(new Chunk(rows.length, isLeft ? own : nulls), isLeft ? nulls : own));
        });
    }

    private void emit(
            Lane lane,
            JoinSide left,
            int[] leftRows,
            JoinSide right,
            int[] rightRows,
            int count,
            Consumer<Chunk> output) {
        Chunk leftColumns = new Chunk(count, left.read(leftInput.rowCodec, leftRows, count));
        Chunk joined = Chunks.beside(leftColumns, right.read(rightInput.rowCodec, rightRows, count));
        int[] passing = Chunks.range(0, count);
        int passed = residual == null ? count : residual.selectTrue(lane, joined, passing);
        boolean isSemi = plan.join().kind() == Join.Kind.SEMI;
        int emitted = 0;
        for (int i = 0; i < passed; i++) {
            int pair = passing[i];
            if (isSemi) {
                // A left row comes out at its first match, and is of no use after it.
                if (left.isRemoved(leftRows[pair])) {
                    continue;
                }
                left.remove(leftRows[pair]);
            }
            if (leftInput.isOuter) {
                left.markMatched(leftRows[pair]);
            }
            if (rightInput.isOuter) {
                right.markMatched(rightRows[pair]);
            }
            passing[emitted++] = pair;
        }
        if (emitted > 0) {
            output.accept(Chunks.keep(isSemi ? leftColumns : joined, passing, emitted));
        }
    }
}
