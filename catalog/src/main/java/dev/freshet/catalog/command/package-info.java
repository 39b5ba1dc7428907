/**
 * Carries out the SQL statements that are not queries: CREATE, DROP, SHOW, DESCRIBE, EXPLAIN, INSERT and CACHE. Each
 * goes through the services of the REST routes, and so has their permissions and checks.
 */
@NullMarked
package dev.freshet.catalog.command;

import org.jspecify.annotations.NullMarked;
