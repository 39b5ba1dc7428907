package dev.freshet.replay.function;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the files of pools and calls, in which an indented line continues the one before it. */
final class Entries {
    private Entries() {}

    static List<String> read(Path file) throws IOException {
        return Files.readString(file)
                .replaceAll("\n +", " ")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("//"))
                .toList();
    }

    /** The words before an entry's colon. */
    static String head(String entry) {
        return entry.substring(0, colon(entry));
    }

    /** What follows an entry's colon, split at its semicolons. */
    static List<String> items(String entry) {
        return List.of(entry.substring(colon(entry) + 2).split(" ; "));
    }

    /** A struct type has colons of its own, but it also ends in an angle bracket. */
    private static int colon(String entry) {
        int colon = entry.indexOf(": ");
        return entry.substring(0, colon).contains("STRUCT<") ? entry.indexOf(">: ") + 1 : colon;
    }
}
