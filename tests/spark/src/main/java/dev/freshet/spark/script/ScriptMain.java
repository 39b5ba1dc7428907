package dev.freshet.spark.script;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.freshet.spark.LocalSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/**
 * Takes a folder as its argument, and runs the statements in its {@code statements.json} in order. It then writes
 * {@code answers.json}, with the first column of each statement's rows as text, or else its error as the only row.
 */
public final class ScriptMain {
    private ScriptMain() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        ObjectMapper json = new ObjectMapper();
        SparkSession spark = LocalSpark.builder(1, folder).getOrCreate();
        try {
            List<List<String>> answers = new ArrayList<>();
            for (String statement :
                    json.readValue(folder.resolve("statements.json").toFile(), String[].class)) {
                answers.add(answer(spark, statement));
            }
            json.writeValue(folder.resolve("answers.json").toFile(), answers);
        } finally {
            spark.stop();
        }
    }

    private static List<String> answer(SparkSession spark, String statement) {
        try {
            return spark.sql(statement).collectAsList().stream()
                    .map(row -> String.valueOf(row.get(0)))
                    .toList();
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            return List.of(e + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
        }
    }
}
