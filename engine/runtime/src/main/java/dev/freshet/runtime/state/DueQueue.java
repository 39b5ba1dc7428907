package dev.freshet.runtime.state;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Numbered items, each due at a time. Items lie in spans of about 17 seconds, each a small heap: a span that is due
 * as a whole is handed over without being sorted, and the rest stays in cache.
 */
public final class DueQueue {
    /** The time of what is never due. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final int SPAN_BITS = 24;
    private static final int BYTES_PER_ITEM = 18;
    private static final int BYTES_PER_SPAN = 128;

    private final NavigableMap<Long, Span> spans = new TreeMap<>();
    private @Nullable Span recent;
    private long size;

    /** Takes an item that is due. It must not add to the queue. */
    public interface Receiver {
        void due(int item, long time);
    }

    public void add(int item, long time) {
        if (time == NEVER) {
            return;
        }
        long number = time >> SPAN_BITS;
        if (recent == null || recent.number != number) {
            recent = spans.computeIfAbsent(number, Span::new);
        }
        recent.push(item, time);
        size++;
    }

    /** Removes and hands over, in no exact order, every item that is due at or before a time. */
    public void takeDue(long time, Receiver receiver) {
        recent = null;
        for (Iterator<Span> due =
                        spans.headMap(time >> SPAN_BITS, true).values().iterator();
                due.hasNext(); ) {
            Span span = due.next();
            size -= span.size;
            span.takeDue(time, receiver);
            size += span.size;
            if (span.size == 0) {
                due.remove();
            }
        }
    }

    /** The earliest time of any item, or {@link #NEVER}. */
    public long firstTime() {
        return spans.isEmpty() ? NEVER : spans.firstEntry().getValue().times[0];
    }

    public OptionalLong lastTime() {
        return spans.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(spans.lastEntry().getValue().latest);
    }

    public long size() {
        return size;
    }

    public long retainedBytes() {
        return size * BYTES_PER_ITEM + (long) spans.size() * BYTES_PER_SPAN;
    }

    private static final class Span {
        final long number;
        long[] times = new long[2];
        int[] items = new int[2];
        int size;
        long latest = Long.MIN_VALUE;

        Span(long number) {
            this.number = number;
        }

        void push(int item, long time) {
            if (size == times.length) {
                times = Arrays.copyOf(times, size * 2);
                items = Arrays.copyOf(items, size * 2);
            }
            int at = size++;
            while (at > 0 && times[(at - 1) / 2] > time) {
                int parent = (at - 1) / 2;
                set(at, items[parent], times[parent]);
                at = parent;
            }
            set(at, item, time);
            latest = Math.max(latest, time);
        }

        void takeDue(long time, Receiver receiver) {
            if (latest <= time) {
                for (int i = 0; i < size; i++) {
                    receiver.due(items[i], times[i]);
                }
                size = 0;
            }
            while (size > 0 && times[0] <= time) {
                receiver.due(items[0], times[0]);
                popFirst();
            }
        }

        private void popFirst() {
            size--;
            int at = 0;
            for (int child; (child = 2 * at + 1) < size; at = child) {
                child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
                if (times[child] >= times[size]) {
                    break;
                }
                set(at, items[child], times[child]);
            }
            set(at, items[size], times[size]);
        }

        private void set(int at, int item, long time) {
            items[at] = item;
            times[at] = time;
        }
    }
}
