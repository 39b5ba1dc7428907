/**
 * A client of the REST API of Confluent's Schema Registry, which Redpanda, Karapace and Apicurio also serve. It tells
 * a schema that does not exist from a registry that does not answer, since only the first is the message's fault.
 */
@NullMarked
package dev.freshet.connectors.avro.registry;

import org.jspecify.annotations.NullMarked;
