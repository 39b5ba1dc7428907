package dev.freshet.runtime.over;

import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import java.util.List;

/**
 * Three ways to aggregate every one of some frames, of which an instance is used for one. None takes a row back out of
 * a state, so they serve any function, and a NaN or a huge value leaves no trace once it has left the frame.
 */
final class FrameFolds {
    private final AggregateFunction function;
    private final Chunk arguments;
    private final Frames frames;
    private final Allowance allowance;
    private final ColumnBuilder results;
    private final boolean resultsVaryInSize;
    private final int[] rows = new int[Chunk.TARGET_ROWS];
    private final int[] groups = new int[Chunk.TARGET_ROWS];
    private final int[] target = {0};
    private final int[] source = {0};
    private int queued;

    FrameFolds(AggregateFunction function, Chunk arguments, Frames frames, Allowance allowance) {
        this.function = function;
        this.arguments = arguments;
        this.frames = frames;
        this.allowance = allowance;
        this.results = ColumnBuilder.of(function.resultType(), frames.count());
        this.resultsVaryInSize =
                Types.isNested(function.resultType()) || (function.keepsValues() && results instanceof BytesBuilder);
    }

    /** Adds each frame's rows to a group of its own. It takes as long as the frames are wide. */
    Column oneByOne() {
        for (int frame = 0; frame < frames.count(); ) {
            Accumulator totals = function.newAccumulator();
            int count = 0;
            for (long work = 0; frame < frames.count() && work < Chunk.TARGET_ROWS; frame++) {
                totals.ensureGroups(count + 1);
                queue(totals, count++, frames.starts[frame], frames.ends[frame]);
                work += frames.width(frame) + 1;
            }
            flush(totals);
            keep(totals.results(Chunks.range(0, count), count));
        }
        return results.build();
    }

    /** Frames with the same start share one state, which each extends. */
    Column growing() {
        for (int frame = 0; frame < frames.count(); ) {
            Accumulator running = withGroups(1);
            int start = frames.starts[frame];
            for (int end = start; frame < frames.count() && frames.starts[frame] == start; frame++) {
                queue(running, 0, end, frames.ends[frame]);
                flush(running);
                end = frames.ends[frame];
                keep(running.results(source, 1));
            }
        }
        return results.build();
    }

    /**
     * Takes the end of a frame as a pivot. Every frame that starts by then is a tail of that first frame, followed by a
     * growing run from the pivot. A row is in the tails of one pivot and the run of one, so the time is linear.
     */
    Column aroundPivots() {
        for (int frame = 0; frame < frames.count(); ) {
            int first = frames.starts[frame];
            int pivot = frames.ends[frame];
            Accumulator tails = tails(first, pivot);
            Accumulator run = withGroups(1);
            int end = pivot;
            for (int count; (count = startingBy(pivot, frame)) > 0; ) {
                int[] positions = Chunks.range(0, count);
                int[] tailOf = new int[count];
                for (int i = 0; i < count; i++) {
                    tailOf[i] = frames.starts[frame + i] - first;
                }
                Accumulator totals = withGroups(count);
                totals.merge(positions, tails, tailOf, count);
                for (int i = 0; i < count; i++, frame++) {
                    queue(run, 0, end, frames.ends[frame]);
                    flush(run);
                    end = frames.ends[frame];
                    merge(totals, i, run, 0);
                }
                allowance.workWith(tails.retainedBytes() + totals.retainedBytes());
                keep(totals.results(positions, count));
            }
        }
        return results.build();
    }

    /** How many frames from one on start at the pivot or before, up to a chunk's worth. */
    private int startingBy(int pivot, int frame) {
        int most = Math.min(Chunk.TARGET_ROWS, frames.count() - frame);
        int count = 0;
        while (count < most && frames.starts[frame + count] <= pivot) {
            count++;
        }
        return count;
    }

    /** Group {@code i} holds the rows from {@code from + i} up to {@code to}, so the last is empty. */
    private Accumulator tails(int from, int to) {
        Accumulator tails = withGroups(to - from + 1);
        for (int row = from; row < to; row++) {
            queue(tails, row - from, row, row + 1);
        }
        flush(tails);
        for (int group = to - from - 2; group >= 0; group--) {
            merge(tails, group, tails, group + 1);
            if (group % Chunk.TARGET_ROWS == 0) {
                allowance.workWith(tails.retainedBytes());
            }
        }
        return tails;
    }

    private Accumulator withGroups(int count) {
        Accumulator accumulator = function.newAccumulator();
        accumulator.ensureGroups(count);
        return accumulator;
    }

    private void merge(Accumulator into, int group, Accumulator from, int fromGroup) {
        target[0] = group;
        source[0] = fromGroup;
        into.merge(target, from, source, 1);
    }

    /** Adds rows to a group, by the next {@link #flush} at the latest. */
    private void queue(Accumulator accumulator, int group, int from, int to) {
        for (int row = from; row < to; row++) {
            rows[queued] = row;
            groups[queued++] = group;
            if (queued == rows.length) {
                flush(accumulator);
                allowance.workWith(accumulator.retainedBytes());
            }
        }
    }

    private void flush(Accumulator accumulator) {
        if (queued > 0) {
            accumulator.add(groups, arguments.take(rows, queued));
            queued = 0;
        }
    }

    private void keep(Column values) {
        // The bytes are those of a copy, since the column may share a far larger buffer with the state.
        allowance.hold(
                resultsVaryInSize
                        ? new Chunk(values.size(), List.of(values))
                                .copyOfRange(0, values.size())
                                .retainedBytes()
                        : 0);
        for (int row = 0; row < values.size(); row++) {
            results.appendFrom(values, row);
        }
    }
}
