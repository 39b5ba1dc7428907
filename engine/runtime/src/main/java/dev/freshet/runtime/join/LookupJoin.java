package dev.freshet.runtime.join;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.operator.ChunkOperator;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.Pairs;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A join whose right input is static, and is not preserved. It keeps the order of the left input. */
public final class LookupJoin extends ChunkOperator {
    private final Join join;
    private final Supplier<JoinTable> right;
    private final boolean @Nullable [] matched;
    private final Projection leftKeys;
    private final @Nullable Projection residual;

    public LookupJoin(Join join, Operator left, StaticSide right) {
        this(join, left, right::table, null);
    }

    /** Sets {@code matched}, if it is given, for each row on the right that finds a match. */
    LookupJoin(Join join, Operator left, Supplier<JoinTable> right, boolean @Nullable [] matched) {
        super(left);
        this.matched = matched;
        if (join.kind() == Join.Kind.RIGHT
                || join.kind() == Join.Kind.FULL
                || join.right().isStreaming()) {
            throw new IllegalArgumentException("Not a look-up: " + join.kind() + " join");
        }
        this.join = join;
        this.right = right;
        leftKeys = new Projection(
                join.keys().stream().map(Join.Key::left).toList(), join.left().output());
        residual = join.residual() == null
                ? null
                : Projection.of(
                        join.residual(),
                        Plan.concat(join.left().output(), join.right().output()));
    }

    @Override
    protected void process(Lane lane, Chunk chunk, Consumer<Chunk> output) {
        JoinTable loaded = right.get();
        int[] firstMatches = loaded.firstMatches(leftKeys.apply(lane, chunk));
        if (join.kind() == Join.Kind.SEMI || join.kind() == Join.Kind.ANTI) {
            emitWhere(anyMatches(lane, chunk, loaded, firstMatches), join.kind() == Join.Kind.SEMI, chunk, output);
        } else if (join.kind() == Join.Kind.ANY || join.kind() == Join.Kind.SINGLE) {
            int[] matches = anyMatches(lane, chunk, loaded, firstMatches);
            output.accept(Chunks.beside(chunk, rowsOrNulls(loaded, matches, matches.length)));
        } else if (join.kind() == Join.Kind.LEFT) {
            emitPadded(lane, chunk, loaded, firstMatches, output);
        } else {
            forEachMatch(
                    lane,
                    chunk,
                    loaded,
                    firstMatches,
                    (rows, matches, count) -> output.accept(Chunks.beside(
                            chunk.take(rows, count),
                            loaded.rows().take(matches, count).columns())));
        }
    }

    /** For each row of the chunk, one row that it matches, or {@link JoinTable#NO_ROW}. */
    private int[] anyMatches(Lane lane, Chunk chunk, JoinTable loaded, int[] firstMatches) {
        boolean isSingle = join.kind() == Join.Kind.SINGLE;
        if (residual == null && !isSingle) {
            markChains(loaded, firstMatches);
            return firstMatches;
        }
        int[] found = new int[chunk.size()];
        Arrays.fill(found, JoinTable.NO_ROW);
        forEachMatch(lane, chunk, loaded, firstMatches, (rows, matches, count) -> {
            for (int i = 0; i < count; i++) {
                if (isSingle && found[rows[i]] != JoinTable.NO_ROW) {
                    throw ExpressionError.SCALAR_SUBQUERY_TOO_MANY_ROWS.exception(
                            "A subquery that stands for a value gave more than one row. Aggregate it, or give it ORDER BY and LIMIT 1.");
                }
                found[rows[i]] = matches[i];
            }
        });
        return found;
    }

    /** A key's rows are marked together, so a chain whose first row is marked needs no second walk. */
    private void markChains(JoinTable loaded, int[] firstMatches) {
        for (int row = 0; matched != null && row < firstMatches.length; row++) {
            if (firstMatches[row] != JoinTable.NO_ROW && !matched[firstMatches[row]]) {
                for (int match = firstMatches[row]; match != JoinTable.NO_ROW; match = loaded.nextMatch(match)) {
                    matched[match] = true;
                }
            }
        }
    }

    private Pairs.Receiver marking(Pairs.Receiver receiver) {
        boolean[] marks = matched;
        return marks == null
                ? receiver
                : (rows, matches, count) -> {
                    for (int i = 0; i < count; i++) {
                        marks[matches[i]] = true;
                    }
                    receiver.accept(rows, matches, count);
                };
    }

    private static List<Column> rowsOrNulls(JoinTable loaded, int[] rows, int count) {
        return loaded.rows().columns().stream()
                .map(column -> column.takeOrNull(rows, count))
                .toList();
    }

    /** Hands over the pairs whose keys are equal and that pass the residual condition, in the order of the chunk. */
    private void forEachMatch(Lane lane, Chunk chunk, JoinTable loaded, int[] firstMatches, Pairs.Receiver taker) {
        Pairs.Receiver receiver = marking(taker);
        Projection condition = residual;
        Pairs candidates = new Pairs(
                chunk.size(),
                condition == null
                        ? receiver
                        : (rows, matches, count) -> {
                            lane.checkCancelled();
                            Chunk joined = Chunks.beside(
                                    chunk.take(rows, count),
                                    loaded.rows().take(matches, count).columns());
                            int[] passing = new int[count];
                            int passed = condition.selectTrue(lane, joined, passing);
                            for (int i = 0; i < passed; i++) {
                                rows[i] = rows[passing[i]];
                                matches[i] = matches[passing[i]];
                            }
                            if (passed > 0) {
                                receiver.accept(rows, matches, passed);
                            }
                        });
        for (int row = 0; row < firstMatches.length; row++) {
            for (int match = firstMatches[row]; match != JoinTable.NO_ROW; match = loaded.nextMatch(match)) {
                candidates.add(row, match);
            }
        }
        candidates.flush();
    }

    private void emitPadded(Lane lane, Chunk chunk, JoinTable loaded, int[] firstMatches, Consumer<Chunk> output) {
        Pairs pairs = new Pairs(
                chunk.size(),
                (rows, matches, count) ->
                        output.accept(Chunks.beside(chunk.take(rows, count), rowsOrNulls(loaded, matches, count))));
        Padding padding = new Padding(pairs);
        forEachMatch(lane, chunk, loaded, firstMatches, padding);
        padding.padUpTo(chunk.size());
        pairs.flush();
    }

    private static void emitWhere(int[] matches, boolean wanted, Chunk chunk, Consumer<Chunk> output) {
        int[] rows = IntStream.range(0, matches.length)
                .filter(row -> (matches[row] != JoinTable.NO_ROW) == wanted)
                .toArray();
        if (rows.length > 0) {
            output.accept(Chunks.keep(chunk, rows, rows.length));
        }
    }

    /** Passes matches on, and pairs each row that they skip with no row. */
    private static final class Padding implements Pairs.Receiver {
        private final Pairs output;
        private int nextRow;

        Padding(Pairs output) {
            this.output = output;
        }

        @Override
        public void accept(int[] rows, int[] matches, int count) {
            for (int i = 0; i < count; i++) {
                padUpTo(rows[i]);
                output.add(rows[i], matches[i]);
                nextRow = rows[i] + 1;
            }
        }

        void padUpTo(int row) {
            for (; nextRow < row; nextRow++) {
                output.add(nextRow, JoinTable.NO_ROW);
            }
        }
    }
}
