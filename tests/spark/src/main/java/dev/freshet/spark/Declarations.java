package dev.freshet.spark;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Tells Spark what the definition of a table or view, as the REST API spells it, declares about its rows. */
public final class Declarations {
    private Declarations() {}

    /** Makes the rows a view under the definition's name, with its watermark and without its duplicates. */
    public static void register(JsonNode definition, Dataset<Row> rows) {
        JsonNode watermark = definition.path("watermark");
        Dataset<Row> relation = watermark.isObject()
                ? rows.withWatermark(
                        watermark.get("column").asText(), watermark.get("delay").asText())
                : rows;
        if (definition.has("dropDuplicates")) {
            relation = dropDuplicates(relation, definition.get("dropDuplicates"));
        }
        relation.createOrReplaceTempView(definition.get("name").asText());
    }

    private static Dataset<Row> dropDuplicates(Dataset<Row> rows, JsonNode definition) {
        String[] columns = !definition.path("columns").isEmpty()
                ? definition.get("columns").valueStream().map(JsonNode::asText).toArray(String[]::new)
                : rows.columns();
        return definition.path("withinWatermark").asBoolean()
                ? rows.dropDuplicatesWithinWatermark(columns)
                : rows.dropDuplicates(columns);
    }
}
