package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.source.Ledger;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.InputFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files that a query remembers, numbered from 0 in the order in which batches take them. */
final class SeenFiles {
    /** A file's key in the ledger is this and its path. */
    private static final String FILE_PREFIX = "v1/";

    /** All other keys of this version start with this. */
    static final String OTHER_PREFIX = "v1 ";

    private final Ledger ledger;

    /** In the order in which they are due for review. */
    private final Map<String, SeenFile> byPath = new LinkedHashMap<>();

    private final NavigableMap<Long, SeenFile> uncommitted = new TreeMap<>();

    /** How many of the files that were taken have each name. Kept only if files are known by name. */
    private final @Nullable Map<String, Integer> names;

    private long count;

    SeenFiles(Ledger ledger, boolean knownByName) {
        this.ledger = ledger;
        names = knownByName ? new HashMap<>() : null;
        ledger.entries().forEach((key, value) -> {
            if (!key.startsWith(OTHER_PREFIX)) {
                load(key, value);
            }
        });
        count = uncommitted.isEmpty() ? 0 : uncommitted.lastKey() + 1;
    }

    private void load(String key, String value) {
        if (!key.startsWith(FILE_PREFIX)) {
            throw unreadable();
        }
        try {
            SeenFile file = SeenFile.parse(key.substring(FILE_PREFIX.length()), value);
            index(file);
            if (file.number() >= 0) {
                uncommitted.put(file.number(), file);
            }
        } catch (IllegalArgumentException e) {
            throw unreadable();
        }
    }

    static FreshetException unreadable() {
        return new FreshetException(
                ConnectorError.UNREADABLE_BOOKKEEPING,
                "The checkpoint's list of files was not written by this release's file source. "
                        + "Give the query a new checkpoint.");
    }

    /** The next number to be given. */
    long count() {
        return count;
    }

    /** Leaves the numbers below {@code start} unused. Their files may have been forgotten. */
    void countFrom(long start) {
        count = Math.max(count, start);
    }

    int size() {
        return byPath.size();
    }

    boolean contains(String path) {
        return byPath.containsKey(path);
    }

    /** Whether files are known by name, and one of this name was taken. */
    boolean hasNamesake(InputFile file) {
        return names != null && names.containsKey(file.name());
    }

    boolean isCommitted(SeenFile file) {
        return !uncommitted.containsKey(file.number());
    }

    List<SeenFile> all() {
        return List.copyOf(byPath.values());
    }

    Collection<SeenFile> between(long from, long to) {
        return uncommitted.subMap(from, to).values();
    }

    /** Up to {@code most} files, those first whose last review is the longest ago. */
    List<SeenFile> nextToReview(int most) {
        if (most >= byPath.size()) {
            return all();
        }
        List<SeenFile> due = byPath.values().stream().limit(most).toList();
        for (SeenFile file : due) {
            byPath.remove(file.path());
            byPath.put(file.path(), file);
        }
        return due;
    }

    /** Gives a file the next number. */
    void take(InputFile file, SeenFile.State state) {
        enqueue(new SeenFile(file, count++, state));
    }

    /** Adds a file that has no number, or replaces one that keeps its number. */
    void put(SeenFile file) {
        index(file);
        uncommitted.replace(file.number(), file);
        ledger.put(FILE_PREFIX + file.path(), file.toLedger());
    }

    void forget(SeenFile file) {
        countName(byPath.remove(file.path()), -1);
        uncommitted.remove(file.number());
        ledger.remove(FILE_PREFIX + file.path());
    }

    /**
     * Gives the numbers from {@code from} on to some waiting files. It swaps numbers, so a batch writes to the ledger
     * only about its own files.
     */
    void bringForward(long from, List<SeenFile> chosen) {
        Set<Long> numbers = chosen.stream().map(SeenFile::number).collect(Collectors.toSet());
        long slot = from;
        for (SeenFile file : chosen) {
            if (file.number() >= from + chosen.size()) {
                while (numbers.contains(slot)) {
                    slot++;
                }
                SeenFile displaced = uncommitted.get(slot);
                uncommitted.remove(file.number());
                enqueue(file.numbered(slot++));
                if (displaced != null) {
                    enqueue(displaced.numbered(file.number()));
                }
            }
        }
    }

    /** Notes that the files before {@code end} are committed, and returns those for which that is news. */
    List<SeenFile> release(long end) {
        List<SeenFile> released = List.copyOf(uncommitted.headMap(end).values());
        uncommitted.headMap(end).clear();
        return released;
    }

    private void enqueue(SeenFile file) {
        uncommitted.put(file.number(), file);
        put(file);
    }

    private void index(SeenFile file) {
        countName(byPath.put(file.path(), file), -1);
        countName(file, 1);
    }

    private void countName(@Nullable SeenFile file, int change) {
        if (names != null && file != null && file.state() != SeenFile.State.SKIPPED) {
            names.merge(file.file().name(), change, (before, added) -> before + added == 0 ? null : before + added);
        }
    }
}
