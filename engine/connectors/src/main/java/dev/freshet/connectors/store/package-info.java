/**
 * Files on a local disk, HDFS or S3, behind one small interface. Local paths use java.nio, since Hadoop's local file
 * system starts a process for every file that it creates.
 */
@NullMarked
package dev.freshet.connectors.store;

import org.jspecify.annotations.NullMarked;
