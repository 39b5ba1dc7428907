/**
 * Conversions between types, by Spark's rules, ANSI or lax. {@link dev.freshet.sql.cast.Coercion} says which of
 * them happen unasked, and {@link dev.freshet.sql.cast.Casts} makes the calls that carry them out.
 */
@NullMarked
package dev.freshet.sql.cast;

import org.jspecify.annotations.NullMarked;
