/**
 * Looks into outside systems before anything is defined on them: tests connections, lists what they hold, and samples
 * tables. The API server reaches no outside system itself, so a runner does the looking.
 */
@NullMarked
package dev.freshet.catalog.discovery;

import org.jspecify.annotations.NullMarked;
