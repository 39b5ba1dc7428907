/**
 * The format {@code avro}, for container files and for messages. Apache Avro parses the schemas. Values go straight
 * between bytes and columns, through readers and writers that are put together once for each schema, and no length in
 * the input is trusted.
 */
@NullMarked
package dev.freshet.connectors.avro;

import org.jspecify.annotations.NullMarked;
