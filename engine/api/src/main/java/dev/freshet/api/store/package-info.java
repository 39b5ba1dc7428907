/**
 * The files below one root, on any kind of file system. The file connectors and remote checkpoints are written against
 * this.
 */
@NullMarked
package dev.freshet.api.store;

import org.jspecify.annotations.NullMarked;
