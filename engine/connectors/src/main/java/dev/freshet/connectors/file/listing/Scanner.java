package dev.freshet.connectors.file.listing;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Finds a table's files, on one thread. Empty files are left out, since they are most likely about to be written. */
interface Scanner {
    /** The files that are not known so far, in no order. The next call may or may not return them again. */
    List<InputFile> scan() throws IOException;

    /** A file as it is now, or was at the last scan. It asks nothing of a remote system. */
    Optional<InputFile> current(String path) throws IOException;
}
