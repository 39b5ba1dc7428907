/**
 * The statements that are not queries, as they were written. A query or an expression inside one is kept as text, for
 * the compiler. Whoever owns the catalog carries them out.
 */
@NullMarked
package dev.freshet.sql.command;

import org.jspecify.annotations.NullMarked;
