/**
 * The functions that read and write one record of CSV. They cut and quote cells with the library that Spark uses, and
 * unlike the CSV format of tables they detect nothing.
 */
@NullMarked
package dev.freshet.sql.function.csv;

import org.jspecify.annotations.NullMarked;
