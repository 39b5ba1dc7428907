/**
 * Runs a list of SQL statements on Spark, for tests that cannot have Spark on their own classpath.
 */
@NullMarked
package dev.freshet.spark.script;

import org.jspecify.annotations.NullMarked;
