package dev.freshet.spark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.freshet.spark.Declarations;
import dev.freshet.spark.LocalSpark;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.streaming.state.StateStore;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;

/**
 * Takes the number of cores and a scratch folder as arguments, and prints a line once Spark is up. Then reads one job a line, as JSON with {@code tables} in the
 * REST API's spelling, {@code sql}, {@code output} and {@code checkpoint}, and answers with a line that holds the
 * nanoseconds it took. A job without {@code output} is a statement, whose answer is JSON with {@code nanos} and
 * {@code rows}. Ends with its input.
 */
public final class PeerMain {
    private PeerMain() {}

    public static void main(String[] arguments) throws IOException, TimeoutException, StreamingQueryException {
        SparkSession spark = LocalSpark.builder(Integer.parseInt(arguments[0]), Path.of(arguments[1]))
                // Shuffle files stay in the page cache, where compressing them only costs time.
                .config("spark.shuffle.compress", false)
                .config("spark.sql.streaming.stateStore.formatValidation.enabled", false)
                .getOrCreate();
        try (BufferedReader jobs = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            System.out.println("ready");
            ObjectMapper json = new ObjectMapper();
            for (String job = jobs.readLine(); job != null; job = jobs.readLine()) {
                JsonNode request = json.readTree(job);
                String answer =
                        request.has("output") ? Long.toString(run(spark, request)) : runStatement(spark, request);
                // Neither this run's state nor its garbage may burden the next run, of either engine.
                StateStore.stop();
                System.gc();
                System.out.println(answer);
            }
        } finally {
            spark.stop();
        }
    }

    private static long run(SparkSession spark, JsonNode job) throws TimeoutException, StreamingQueryException {
        for (JsonNode table : job.get("tables")) {
            Declarations.register(table, read(spark, table));
        }
        DataStreamWriter<Row> writer = spark.sql(job.get("sql").asText())
                .writeStream()
                .format("json")
                .outputMode("append")
                .trigger(Trigger.AvailableNow())
                .option("checkpointLocation", job.get("checkpoint").asText());
        long start = System.nanoTime();
        writer.start(job.get("output").asText()).awaitTermination();
        return System.nanoTime() - start;
    }

    private static String runStatement(SparkSession spark, JsonNode job) {
        job.get("tables")
                .forEach(table -> read(spark, table)
                        .createOrReplaceTempView(table.get("name").asText()));
        long start = System.nanoTime();
        List<Row> rows = spark.sql(job.get("sql").asText()).collectAsList();
        long nanos = System.nanoTime() - start;
        return "{\"nanos\":" + nanos + ",\"rows\":["
                + rows.stream().map(Row::json).collect(Collectors.joining(",")) + "]}";
    }

    private static Dataset<Row> read(SparkSession spark, JsonNode table) {
        String format = table.get("format").asText();
        String schema = table.get("schema").asText();
        String path = table.at("/options/path").asText();
        return table.path("static").asBoolean()
                ? spark.read().format(format).schema(schema).load(path)
                : spark.readStream().format(format).schema(schema).load(path);
    }
}
