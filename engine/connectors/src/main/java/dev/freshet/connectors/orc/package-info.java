/**
 * The ORC format. Apache ORC's library decodes and encodes stripes as batches of vectors, and this package copies
 * between those and columns.
 */
@NullMarked
package dev.freshet.connectors.orc;

import org.jspecify.annotations.NullMarked;
