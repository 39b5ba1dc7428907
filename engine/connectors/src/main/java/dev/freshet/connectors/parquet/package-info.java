/**
 * The Parquet format. Apache Parquet's library reads footers and page headers, and writes pages. Pages are decoded
 * here, in bulk and straight into the arrays of columns.
 */
@NullMarked
package dev.freshet.connectors.parquet;

import org.jspecify.annotations.NullMarked;
