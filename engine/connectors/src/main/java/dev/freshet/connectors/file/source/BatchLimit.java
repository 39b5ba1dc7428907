package dev.freshet.connectors.file.source;

import dev.freshet.api.option.Options;
import dev.freshet.connectors.file.listing.InputFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Chooses the files of the next batch among those that wait. */
final class BatchLimit {
    private final long maxFiles;
    private final long maxBytes;
    private final boolean latestFirst;

    BatchLimit(Options options) {
        maxFiles = options.find(SourceOptions.MAX_FILES_PER_TRIGGER).orElse(Long.MAX_VALUE);
        maxBytes = options.find(SourceOptions.MAX_BYTES_PER_TRIGGER).orElse(Long.MAX_VALUE);
        latestFirst = SourceOptions.newFilesOvertake(options);
    }

    /** The end of a batch that starts at {@code from}. Waiting files may get other numbers, so as to be part of it. */
    long end(SeenFiles seen, long from, long available) {
        Collection<SeenFile> waiting = seen.between(from, available);
        if (latestFirst) {
            waiting = waiting.stream()
                    .sorted(Comparator.comparing(SeenFile::file, InputFile.OLDEST_FIRST.reversed()))
                    .toList();
        }
        List<SeenFile> chosen = new ArrayList<>();
        long bytes = 0;
        for (SeenFile next : waiting) {
            bytes += next.file().size();
            if (chosen.size() >= maxFiles || (bytes > maxBytes && !chosen.isEmpty())) {
                if (!latestFirst) {
                    return next.number();
                }
                seen.bringForward(from, chosen);
                return from + chosen.size();
            }
            chosen.add(next);
        }
        return available;
    }
}
