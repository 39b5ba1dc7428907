/**
 * One-off SQL. A statement is checked here against the catalog, and whatever reads data is sent to a runner.
 */
@NullMarked
package dev.freshet.catalog.statement;

import org.jspecify.annotations.NullMarked;
