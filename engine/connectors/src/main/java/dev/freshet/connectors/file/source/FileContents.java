package dev.freshet.connectors.file.source;

import dev.freshet.api.source.RowOutput;
import dev.freshet.connectors.file.listing.InputFile;
import java.io.IOException;

/** Turns the bytes of one table's files into rows, from any number of threads. */
interface FileContents {
    /** Whether several ranges can share the work of reading this file. */
    boolean canCut(InputFile file);

    /**
     * Reads a range's share of its file, as chunks of the columns that are read and that no folder fills.
     *
     * @return false if the file was removed or cut short
     */
    boolean read(FileRange range, PartitionValues partition, RowOutput output) throws IOException;
}
