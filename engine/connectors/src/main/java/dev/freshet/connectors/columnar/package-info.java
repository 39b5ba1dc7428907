/**
 * What Parquet and ORC share: a file is a footer that names its columns, and sections of rows that can be read apart.
 * This package cuts a file into ranges, matches its columns to a table's, and turns what cannot be read into rejects.
 */
@NullMarked
package dev.freshet.connectors.columnar;

import org.jspecify.annotations.NullMarked;
