/**
 * The higher-order functions. The elements of all the rows of a chunk are laid side by side, and a lambda's body is
 * evaluated over them as over any other columns.
 */
@NullMarked
package dev.freshet.sql.function.lambda;

import org.jspecify.annotations.NullMarked;
