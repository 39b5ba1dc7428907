/**
 * The result table of a query with a memory sink. Its rows are keyed state in the query's checkpoint, so they are
 * committed with the batch that gave them. One-off SQL reads them from the run's memory, or from the checkpoint where
 * there is no run.
 */
@NullMarked
package dev.freshet.runtime.result;

import org.jspecify.annotations.NullMarked;
