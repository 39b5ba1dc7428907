package dev.freshet.connectors.file.source;

import dev.freshet.api.source.Offset;
import java.util.HashMap;
import java.util.Map;

/**
 * A file source's offset.
 *
 * @param files how many files lie before it
 * @param notices how many notices lie before it
 * @param caughtUp where new files overtake waiting ones, the value of {@code files} when none last waited. Counting
 *     files alone, a flush would end after as many files as it waited for, though not after the same ones
 */
record FileOffset(long files, long notices, long caughtUp) {
    private static final String NOTICES = "notices";
    private static final String CAUGHT_UP = "caughtUp";

    static FileOffset of(Offset offset) {
        Map<String, Long> positions = offset.positions();
        return new FileOffset(
                offset.position(), positions.getOrDefault(NOTICES, 0L), positions.getOrDefault(CAUGHT_UP, 0L));
    }

    Offset toOffset() {
        Map<String, Long> positions = new HashMap<>(Offset.of(files).positions());
        if (notices > 0) {
            positions.put(NOTICES, notices);
        }
        if (caughtUp > 0) {
            positions.put(CAUGHT_UP, caughtUp);
        }
        return new Offset(positions);
    }
}
