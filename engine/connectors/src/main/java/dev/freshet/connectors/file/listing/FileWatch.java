package dev.freshet.connectors.file.listing;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A series of looks at a table's files, taken by one thread at a time. */
public final class FileWatch {
    private final TableFiles files;
    private final Scanner scanner;

    FileWatch(TableFiles files, Scanner scanner) {
        this.files = files;
        this.scanner = scanner;
    }

    /** The files that are not known so far, oldest first. The next look may or may not return them again. */
    public List<InputFile> look() {
        try {
            return scanner.scan().stream()
                    .filter(files.selection()::admitsTime)
                    .sorted(InputFile.OLDEST_FIRST)
                    .toList();
        } catch (IOException e) {
            throw files.unavailable(e);
        }
    }

    /** A file as it is now, or was at the last look. It costs one {@code stat} on a local disk, and nothing elsewhere. */
    public Optional<InputFile> current(String path) {
        try {
            return scanner.current(path);
        } catch (IOException e) {
            throw files.unavailable(e);
        }
    }
}
