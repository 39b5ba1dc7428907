package dev.freshet.connectors.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.SparkTypes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The schema as JSON, which Spark keeps in a file's metadata. Nothing else tells an interval from an integer. */
final class SparkSchema {
    static final String KEY = "org.apache.spark.sql.parquet.row.metadata";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<DataType, String> OWN_NAMES = Map.of(
            SimpleType.TINYINT, "byte",
            SimpleType.SMALLINT, "short",
            SimpleType.INT, "integer",
            SimpleType.BIGINT, "long");

    private SparkSchema() {}

    static JsonNode toJson(DataType type) {
        if (type instanceof ArrayType array) {
            return node("array").put("containsNull", true).set("elementType", toJson(array.element()));
        }
        if (type instanceof MapType map) {
            ObjectNode node = node("map").put("valueContainsNull", true);
            node.set("keyType", toJson(map.key()));
            return node.set("valueType", toJson(map.value()));
        }
        if (type instanceof StructType struct) {
            ObjectNode node = node("struct");
            ArrayNode fields = node.putArray("fields");
            for (Field field : struct.fields()) {
                ObjectNode member = fields.addObject().put("name", field.name()).put("nullable", true);
                member.set("type", toJson(field.type()));
                member.putObject("metadata");
            }
            return node;
        }
        return new TextNode(OWN_NAMES.getOrDefault(type, type.sql()));
    }

    private static ObjectNode node(String type) {
        return JSON.createObjectNode().put("type", type);
    }

    /** The stored types, made more exact by Spark's. Metadata that does not parse or agree is passed over. */
    static StructType refine(StructType stored, @Nullable String json) {
        try {
            return json == null ? stored : (StructType) refine(stored, JSON.readTree(json));
        } catch (JsonProcessingException e) {
            return stored;
        }
    }

    private static DataType refine(DataType stored, JsonNode spark) {
        if (stored instanceof ArrayType array) {
            return new ArrayType(refine(array.element(), spark.path("elementType")));
        }
        if (stored instanceof MapType map) {
            return new MapType(refine(map.key(), spark.path("keyType")), refine(map.value(), spark.path("valueType")));
        }
        if (stored instanceof StructType struct) {
            Map<String, JsonNode> types = new HashMap<>();
            spark.path("fields").forEach(field -> types.put(field.path("name").asText(), field.path("type")));
            return new StructType(struct.fields().stream()
                    .map(field -> new Field(
                            field.name(), refine(field.type(), types.getOrDefault(field.name(), JSON.missingNode()))))
                    .toList());
        }
        return SparkTypes.refine(stored, spark.textValue());
    }
}
