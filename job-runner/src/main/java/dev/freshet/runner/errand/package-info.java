/**
 * Work that an API server hands to any runner, outside all queries: looking into an outside system, or sampling a
 * table. Each errand has a thread of its own and a time limit.
 */
@NullMarked
package dev.freshet.runner.errand;

import org.jspecify.annotations.NullMarked;
