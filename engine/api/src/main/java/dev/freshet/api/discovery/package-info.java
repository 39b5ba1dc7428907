/**
 * Looking into an outside system before any table is defined on it: whether it answers, and what it holds.
 */
@NullMarked
package dev.freshet.api.discovery;

import org.jspecify.annotations.NullMarked;
