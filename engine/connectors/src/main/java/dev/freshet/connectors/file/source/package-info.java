/**
 * The source that reads the files which appear in a folder. Each file gets a number when it is first seen, kept in the
 * ledger with its size and time, and an offset counts those numbers. What the user must be told about a file is
 * numbered and replayed in the same way.
 */
@NullMarked
package dev.freshet.connectors.file.source;

import org.jspecify.annotations.NullMarked;
