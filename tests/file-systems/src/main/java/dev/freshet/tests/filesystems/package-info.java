/**
 * A real HDFS and an S3-compatible server for tests. They run as a process of their own, since their libraries clash
 * with the product's.
 */
@NullMarked
package dev.freshet.tests.filesystems;

import org.jspecify.annotations.NullMarked;
