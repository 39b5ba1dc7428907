package dev.freshet.connectors.file.source;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.Ledger;
import dev.freshet.api.type.Micros;
import dev.freshet.connectors.file.listing.InputFile;
import java.time.Clock;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * Applies {@code maxFileAge}, which is measured from the newest file that was taken. An old file is forgotten once it
 * is gone. While it is there it is remembered if there is room, since only that tells it from one that arrives late.
 */
final class AgeLimit {

    private static final String NEWEST_KEY = SeenFiles.OTHER_PREFIX + "newest";
    private static final String FORGOTTEN_KEY = SeenFiles.OTHER_PREFIX + "forgotten";
    private static final long NONE = Long.MIN_VALUE;

    private final Ledger ledger;
    private final Clock clock;
    private final OptionalLong maxAgeMicros;
    private long newestMicros;

    /** Files from before this time may have been read and forgotten, whatever the option says by now. */
    private long forgottenMicros;

    private final int room;
    private int nextSweep;

    /** Old files that are still there are remembered until there are more than {@code room} files in all. */
    AgeLimit(Options options, Ledger ledger, Clock clock, int room) {
        this.ledger = ledger;
        this.clock = clock;
        this.room = room;
        nextSweep = room;
        maxAgeMicros = SourceOptions.newFilesOvertake(options)
                ? OptionalLong.empty()
                : OptionalLong.of(TimeUnit.MICROSECONDS.convert(options.get(SourceOptions.MAX_FILE_AGE)));
        newestMicros = load(NEWEST_KEY);
        forgottenMicros = load(FORGOTTEN_KEY);
    }

    private long load(String key) {
        String value = ledger.entries().get(key);
        return value == null ? NONE : Long.parseLong(value);
    }

    boolean isTooOld(InputFile file) {
        return file.modifiedMicros() < oldestMicros();
    }

    private long oldestMicros() {
        return newestMicros == NONE || maxAgeMicros.isEmpty() ? NONE : newestMicros - maxAgeMicros.getAsLong();
    }

    boolean mayBeForgotten(InputFile file) {
        return file.modifiedMicros() < forgottenMicros;
    }

    /** Notes a file that was taken. One from the future counts as of now, or it would make all others too old. */
    void advanceTo(InputFile file) {
        long modified = Math.min(file.modifiedMicros(), Micros.of(clock.instant()));
        if (modified > newestMicros) {
            newestMicros = modified;
            ledger.put(NEWEST_KEY, String.valueOf(modified));
        }
    }

    /** Forgets all old files that are committed, if too many are remembered. */
    void makeRoom(SeenFiles seen) {
        if (seen.size() <= nextSweep) {
            return;
        }
        for (SeenFile known : seen.all()) {
            if (isTooOld(known.file()) && seen.isCommitted(known)) {
                seen.forget(known);
                forgottenMicros = Math.max(forgottenMicros, known.file().modifiedMicros() + 1);
            }
        }
        ledger.put(FORGOTTEN_KEY, String.valueOf(forgottenMicros));
        nextSweep = Math.max(room, seen.size() + room / 10);
    }

    /** Starts afresh in another folder, whose files are all taken whatever their age. */
    void startAfresh() {
        newestMicros = NONE;
        forgottenMicros = NONE;
        ledger.remove(NEWEST_KEY);
        ledger.remove(FORGOTTEN_KEY);
    }
}
