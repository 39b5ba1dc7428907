package dev.freshet.connectors.file.listing;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.text.Zone;
import dev.freshet.connectors.file.PartitionFolder;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says which folders and files below a table's root belong to the table. The root's own entries have depth 0. */
public final class Selection {
    private static final Option<Glob> PATH_GLOB_FILTER =
            Option.of("pathGlobFilter", "Only files whose names match this glob are read.", Glob::parse);
    private static final Option<Boolean> RECURSIVE_FILE_LOOKUP = Option.flag(
                    "recursiveFileLookup", "Whether all sub-folders are read, and none fills a column.")
            .withDefault("false");
    private static final Option<String> MODIFIED_AFTER =
            Option.of("modifiedAfter", "Only files modified after this time are read.", Selection::requireTime);
    private static final Option<String> MODIFIED_BEFORE =
            Option.of("modifiedBefore", "Only files modified before this time are read.", Selection::requireTime);

    public static final List<Option<?>> OPTIONS =
            List.of(PATH_GLOB_FILTER, RECURSIVE_FILE_LOOKUP, MODIFIED_AFTER, MODIFIED_BEFORE, TimeOptions.TIME_ZONE);

    private final List<Glob> globs;
    private final boolean recursive;
    private final Optional<Glob> filter;
    private final Zone zone;
    private final long afterMicros;
    private final long beforeMicros;

    public Selection(Options options, ZoneId sessionZone) {
        globs = TablePath.of(options).globs();
        recursive = options.get(RECURSIVE_FILE_LOOKUP);
        filter = options.find(PATH_GLOB_FILTER);
        zone = Zone.of(options.find(TimeOptions.TIME_ZONE).orElse(sessionZone));
        afterMicros = micros(options.find(MODIFIED_AFTER), zone, Long.MIN_VALUE);
        beforeMicros = micros(options.find(MODIFIED_BEFORE), zone, Long.MAX_VALUE);
    }

    private static String requireTime(String text) {
        if (!text.strip().matches("\\d{4}-.*")
                || DateTimeText.parseTimestamp(text, Zone.UTC).isEmpty()) {
            throw new IllegalArgumentException("a time such as '2026-06-01T13:00:00'");
        }
        return text;
    }

    private static long micros(Optional<String> time, Zone zone, long absent) {
        return time.map(text -> DateTimeText.parseTimestamp(text, zone).orElse(absent))
                .orElse(absent);
    }

    /** Whether the table is all the files in its root and in the folders of its partitions, and no others. */
    public boolean isWholeFolder() {
        return globs.isEmpty()
                && !recursive
                && filter.isEmpty()
                && afterMicros == Long.MIN_VALUE
                && beforeMicros == Long.MAX_VALUE;
    }

    /** The zone of the times in options and in the names of folders. */
    public Zone zone() {
        return zone;
    }

    /** Whether folders named {@code column=value} fill columns. */
    public boolean hasPartitions() {
        return !recursive;
    }

    /** How many levels below the root the {@code path} names with globs. */
    public int globDepth() {
        return globs.size();
    }

    /** Whether files in or below this folder, which is relative to the root, can belong to the table. */
    public boolean reaches(List<String> folder) {
        return IntStream.range(0, folder.size()).allMatch(depth -> admitsFolder(depth, folder.get(depth)));
    }

    public static boolean isHidden(String name) {
        return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
    }

    boolean admitsFolder(int depth, String name) {
        if (isHidden(name)) {
            return false;
        }
        return depth < globs.size()
                ? globs.get(depth).matches(name)
                : recursive || PartitionFolder.parse(name).isPresent();
    }

    boolean admitsFile(int depth, String name) {
        boolean isOnPath = depth >= globs.size()
                || (depth == globs.size() - 1 && globs.get(depth).matches(name));
        return isOnPath
                && !isHidden(name)
                && !name.endsWith("._COPYING_")
                && filter.map(glob -> glob.matches(name)).orElse(true);
    }

    boolean admitsTime(InputFile file) {
        return file.modifiedMicros() > afterMicros && file.modifiedMicros() < beforeMicros;
    }
}
