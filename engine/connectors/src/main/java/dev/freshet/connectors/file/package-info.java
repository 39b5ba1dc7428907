/**
 * What reading and writing folders of files agree on: how a value of a column is spelled
 * as the name of a folder.
 */
@NullMarked
package dev.freshet.connectors.file;

import org.jspecify.annotations.NullMarked;
