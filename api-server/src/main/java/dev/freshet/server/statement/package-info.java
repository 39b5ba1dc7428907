/**
 * One-off SQL over HTTP, and the list of its functions. A result is passed on piece by piece, so the server holds none
 * whole.
 */
@NullMarked
package dev.freshet.server.statement;

import org.jspecify.annotations.NullMarked;
