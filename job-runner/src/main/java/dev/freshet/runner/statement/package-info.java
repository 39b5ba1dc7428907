/**
 * Runs one-off statements, a few at a time and each within its limits. A statement lives only as long as the
 * connection that takes its result.
 */
@NullMarked
package dev.freshet.runner.statement;

import org.jspecify.annotations.NullMarked;
