package dev.freshet.connectors.file.source;

import dev.freshet.api.source.Ledger;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The notices that no committed batch has carried. They are numbered and logged as files are, so none is lost. */
final class Notices {
    private static final Logger LOG = LoggerFactory.getLogger(Notices.class);

    /** A key in the ledger is this and a number, and has the value {@code kind file}. */
    private static final String KEY_PREFIX = SeenFiles.OTHER_PREFIX + "notice ";

    private final Ledger ledger;
    private final NavigableMap<Long, Notice> uncommitted = new TreeMap<>();
    private long count;

    Notices(Ledger ledger) {
        this.ledger = ledger;
        ledger.entries().forEach((key, value) -> {
            if (key.startsWith(KEY_PREFIX)) {
                String[] fields = value.split(" ", 2);
                uncommitted.put(
                        Long.parseLong(key.substring(KEY_PREFIX.length())),
                        new Notice(Notice.Kind.valueOf(fields[0]), fields[1]));
            }
        });
        count = uncommitted.isEmpty() ? 0 : uncommitted.lastKey() + 1;
    }

    /** The next number to be given. */
    long count() {
        return count;
    }

    /** Leaves the numbers below {@code start} unused. */
    void countFrom(long start) {
        count = Math.max(count, start);
    }

    void add(Notice.Kind kind, String file) {
        Notice notice = new Notice(kind, file);
        LOG.warn("{}: {}", file, notice.toReject().detail());
        ledger.put(KEY_PREFIX + count, kind + " " + file);
        uncommitted.put(count++, notice);
    }

    List<Notice> between(long from, long to) {
        return List.copyOf(uncommitted.subMap(from, to).values());
    }

    void release(long end) {
        uncommitted.headMap(end).keySet().forEach(number -> ledger.remove(KEY_PREFIX + number));
        uncommitted.headMap(end).clear();
    }
}
