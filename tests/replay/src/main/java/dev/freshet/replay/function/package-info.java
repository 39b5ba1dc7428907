/**
 * Compares every function with Spark. Calls are expanded from templates and run over seeded columns of edge values;
 * Spark's answers are recorded row by row, and an engine is then held to them.
 */
@NullMarked
package dev.freshet.replay.function;

import org.jspecify.annotations.NullMarked;
