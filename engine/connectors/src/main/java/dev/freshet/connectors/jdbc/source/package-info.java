/**
 * Reads a database's table or query: whole, or as a stream that follows a growing column. A stream passes a value only
 * when no open transaction can still commit a row below it.
 */
@NullMarked
package dev.freshet.connectors.jdbc.source;

import org.jspecify.annotations.NullMarked;
