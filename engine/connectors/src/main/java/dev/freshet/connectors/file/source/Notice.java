package dev.freshet.connectors.file.source;

import dev.freshet.api.source.BadRecord;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Tells the user of a file whose contents gave no rows, or of which something else is amiss.
 *
 * @param file what messages call it
 */
record Notice(Kind kind, String file) {
    private static final int MAX_NAMES_IN_METRICS = 10;

    /** The ledger holds these names. */
    enum Kind {
        CHANGED(
                "Changed",
                "The file changed after it was read, and is not read again. "
                        + "Put new rows in a new file, and put files in place whole."),
        TOO_OLD(
                "TooOld",
                "The file was skipped, since it is more than `maxFileAge` older than the newest file. "
                        + "To have it read, give it a later modification time or raise `maxFileAge`."),
        NOT_CLEANED(
                "NotCleaned",
                "The file was read, but `cleanSource` could not delete or move it. "
                        + "Check the permissions of its folder and of the archive.");

        private final String metric;
        private final String detail;

        Kind(String metric, String detail) {
            this.metric = metric;
            this.detail = detail;
        }
    }

    BadRecord toReject() {
        return new BadRecord("", file, kind.detail);
    }

    /** For each kind that occurs, how many files it concerns and the first of their names. */
    static Map<String, String> metrics(List<Notice> notices) {
        Map<String, String> metrics = new TreeMap<>();
        notices.stream()
                .collect(Collectors.groupingBy(Notice::kind, Collectors.mapping(Notice::file, Collectors.toList())))
                .forEach((kind, files) -> {
                    metrics.put("numFiles" + kind.metric, String.valueOf(files.size()));
                    metrics.put(
                            "files" + kind.metric,
                            String.join(", ", files.subList(0, Math.min(files.size(), MAX_NAMES_IN_METRICS))));
                });
        return metrics;
    }
}
