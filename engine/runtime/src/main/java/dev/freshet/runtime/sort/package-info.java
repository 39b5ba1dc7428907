/**
 * ORDER BY: a stable radix sort of rows in memory, and the first rows of an order without sorting the rest.
 */
@NullMarked
package dev.freshet.runtime.sort;

import org.jspecify.annotations.NullMarked;
