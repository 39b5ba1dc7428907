/**
 * Which files a table's `path` and options stand for, on a local disk or in a remote store, and how new ones are found
 * cheaply. Nothing here remembers what a query has read.
 */
@NullMarked
package dev.freshet.connectors.file.listing;

import org.jspecify.annotations.NullMarked;
