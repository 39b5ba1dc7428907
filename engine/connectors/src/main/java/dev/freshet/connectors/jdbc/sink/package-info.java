/**
 * Writes batches to a database's table: appended, upserted by key, or in place of all its rows. Each batch is one
 * transaction, which also records the batch's id and checks the run's epoch.
 */
@NullMarked
package dev.freshet.connectors.jdbc.sink;

import org.jspecify.annotations.NullMarked;
