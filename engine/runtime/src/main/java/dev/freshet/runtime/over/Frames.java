package dev.freshet.runtime.over;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Ranges of rows, each from its start up to its end. Neither the starts nor the ends ever descend. */
final class Frames {
    final int[] starts;
    final int[] ends;
    private int count;

    /** One for each row of a block. A frame that would end before its start is empty. */
    Frames(int[] starts, int[] ends) {
        this.starts = starts;
        this.ends = ends;
        this.count = starts.length;
        Arrays.setAll(ends, frame -> Math.max(starts[frame], ends[frame]));
    }

    int count() {
        return count;
    }

    int width(int frame) {
        return ends[frame] - starts[frame];
    }

    long totalWidth() {
        return IntStream.range(0, count).mapToLong(this::width).sum();
    }

    /** Makes these ranges of the counted rows alone. */
    void renumber(Counted counted) {
        for (int frame = 0; frame < count; frame++) {
            starts[frame] = counted.before[starts[frame]];
            ends[frame] = counted.before[ends[frame]];
        }
    }

    /** Keeps one of each run of equal frames, and returns the new number of each frame. */
    int[] dropRepeats() {
        int[] numbers = new int[count];
        int last = 0;
        for (int frame = 1; frame < count; frame++) {
            if (starts[frame] != starts[last] || ends[frame] != ends[last]) {
                last++;
                starts[last] = starts[frame];
                ends[last] = ends[frame];
            }
            numbers[frame] = last;
        }
        count = last + 1;
        return numbers;
    }
}
