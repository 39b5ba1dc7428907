/**
 * One-off statements: what a runner is sent, and how the result is spelled and travels back. An API server passes the
 * bytes of a result on without reading them.
 */
@NullMarked
package dev.freshet.protocol.statement;

import org.jspecify.annotations.NullMarked;
