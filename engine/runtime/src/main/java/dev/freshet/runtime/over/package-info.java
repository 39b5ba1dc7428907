/**
 * Window functions: the calls with OVER. Sorted rows are cut into blocks of whole partitions, and one task computes
 * every function for a block, a column at a time.
 */
@NullMarked
package dev.freshet.runtime.over;

import org.jspecify.annotations.NullMarked;
