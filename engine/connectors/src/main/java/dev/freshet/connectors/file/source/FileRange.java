package dev.freshet.connectors.file.source;

import dev.freshet.connectors.file.listing.InputFile;

/** The bytes {@code [from, to)} of a file, cut without regard to its records. */
record FileRange(InputFile file, long from, long to) {}
