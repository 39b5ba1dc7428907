package dev.freshet.connectors.jdbc.source;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides how far a stream may safely read. Whoever holds a value below a committed one took it earlier, and so was
 * already at work when the committed one was seen. A value that was seen is therefore <em>settled</em> once all who were
 * at work just then have ended. Writers that begin later do not matter, so a busy table holds nothing back.
 */
final class Frontier {
    private static final int MAX_SIGHTINGS = 64;

    /** How long a poll waits for writers itself, so that a flush covers what short transactions hold back. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long MAX_AWAITED_DELAY_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long PAUSE_MILLIS = 25;

    private final Relation relation;
    private final GrowingColumn column;
    private final Writers writers;
    private final long delayNanos;
    private final Deque<Sighting> sightings = new ArrayDeque<>();

    private static final class Sighting {
        final long value;
        final long nanos = System.nanoTime();

        /** Null until the delay has passed. */
        @Nullable
        Set<Writers.Writer> awaited;

        Sighting(long value) {
            this.value = value;
        }

        long ageNanos() {
            return System.nanoTime() - nanos;
        }

        void keepWaitingFor(Set<Writers.Writer> atWork) {
            if (awaited == null) {
                awaited = new HashSet<>(atWork);
                return;
            }
            // A transaction that seems to have ended may go on as any of the prepared ones.
            if (awaited.stream().anyMatch(writer -> !writer.isPrepared() && !atWork.contains(writer))) {
                awaited.addAll(
                        atWork.stream().filter(Writers.Writer::isPrepared).toList());
            }
            awaited.retainAll(atWork);
        }
    }

    /** The delay is the time between seeing a value and looking who is at work. */
    Frontier(Relation relation, GrowingColumn column, Writers writers, Duration delay) {
        this.relation = relation;
        this.column = column;
        this.writers = writers;
        delayNanos = delay.toNanos();
    }

    /** Notes a value that was committed before this call. */
    void saw(long value) {
        if (sightings.size() == MAX_SIGHTINGS) {
            sightings.removeLast();
        }
        sightings.addLast(new Sighting(value));
    }

    /** The greatest value that has settled since the last call, given the one before. It may wait for a moment. */
    OptionalLong advance(long from) {
        OptionalLong settled = OptionalLong.empty();
        while (!sightings.isEmpty()) {
            lookForWriters();
            while (!sightings.isEmpty() && isSettled(sightings.getFirst(), settled.orElse(from))) {
                settled = OptionalLong.of(Math.max(sightings.removeFirst().value, settled.orElse(from)));
            }
            if (sightings.isEmpty() || !isWorthWaitingFor(sightings.getFirst()) || !pause(sightings.getFirst())) {
                break;
            }
        }
        return settled;
    }

    private void lookForWriters() {
        List<Sighting> due = sightings.stream()
                .filter(sighting -> sighting.ageNanos() >= delayNanos)
                .toList();
        if (!due.isEmpty()) {
            Set<Writers.Writer> atWork = relation.read(writers::atWork);
            due.forEach(sighting -> sighting.keepWaitingFor(atWork));
        }
    }

    private boolean isSettled(Sighting sighting, long from) {
        if (sighting.awaited == null || !sighting.awaited.isEmpty()) {
            return false;
        }
        Condition range = column.from(from, true).and(column.compare("<=", sighting.value));
        return !relation.read(session -> writers.haveUncommitted(session, range));
    }

    private boolean isWorthWaitingFor(Sighting sighting) {
        return delayNanos <= MAX_AWAITED_DELAY_NANOS
                && (sighting.awaited == null || sighting.ageNanos() < delayNanos + PATIENCE_NANOS);
    }

    /** Returns false if the query is being stopped. */
    private boolean pause(Sighting sighting) {
        try {
            Thread.sleep(Math.max(PAUSE_MILLIS, TimeUnit.NANOSECONDS.toMillis(delayNanos - sighting.ageNanos()) + 1));
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** For how long committed rows have been held back. */
    Duration heldFor() {
        return sightings.isEmpty()
                ? Duration.ZERO
                : Duration.ofNanos(sightings.getFirst().ageNanos());
    }

    /** What holds committed rows back, if anything does. */
    Optional<String> heldBy() {
        return Optional.ofNullable(sightings.peekFirst()).map(sighting -> {
            if (sighting.awaited == null) {
                return "the commit delay";
            }
            return sighting.awaited.isEmpty()
                    ? "uncommitted rows up to " + column.name() + " = " + column.describe(sighting.value)
                    : sighting.awaited.stream()
                            .map(Writers.Writer::label)
                            .sorted()
                            .limit(5)
                            .collect(Collectors.joining(", "));
        });
    }
}
