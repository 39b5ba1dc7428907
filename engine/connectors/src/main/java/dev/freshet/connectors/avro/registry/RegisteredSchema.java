package dev.freshet.connectors.avro.registry;

import java.util.List;

/**
 * A schema as a registry holds it.
 *
 * @param type such as {@code AVRO} or {@code PROTOBUF}
 * @param texts all that it refers to, each after what that refers to in turn, and then the schema itself
 */
public record RegisteredSchema(int id, String type, List<String> texts) {
    public static final String AVRO = "AVRO";
}
