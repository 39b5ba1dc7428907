package dev.freshet.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.freshet.tests.support.Checkout;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Spark, in a child JVM that runs {@code PeerMain} from tests/spark. The child ends when its input closes. */
final class SparkEngine implements Engine, OneOffEngine, Closeable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final Writer jobs;
    private final BufferedReader answers;

    SparkEngine(int cores, Path scratch) throws IOException {
        Path module = Checkout.root().resolve("tests/spark");
        String classpath = module.resolve("target/classes")
                + File.pathSeparator
                + Files.readString(module.resolve("target/classpath.txt"));
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + module.resolve("jvm.options"),
                        "-Xms6g",
                        "-Xmx6g",
                        "-XX:+UseParallelGC",
                        "-cp",
                        classpath,
                        "dev.freshet.spark.bench.PeerMain",
                        Integer.toString(cores),
                        scratch.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        System.out.println("Starting Spark...");
        process = builder.start();
        jobs = process.outputWriter(StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
        // Its start must not take processor time from Freshet's first run.
        answer();
    }

    @Override
    public String name() {
        return "Spark";
    }

    @Override
    public Duration run(List<Map<String, Object>> tables, String sql, Path output, Path checkpoint) throws IOException {
        Map<String, Object> job =
                Map.of("tables", tables, "sql", sql, "output", output.toString(), "checkpoint", checkpoint.toString());
        jobs.append(JSON.writeValueAsString(job)).append('\n').flush();
        return Duration.ofNanos(Long.parseLong(answer()));
    }

    @Override
    public Duration runStatement(List<Map<String, Object>> tables, String sql, Consumer<String> rows)
            throws IOException {
        jobs.append(JSON.writeValueAsString(Map.of("tables", tables, "sql", sql)))
                .append('\n')
                .flush();
        JsonNode answer = JSON.readTree(answer());
        answer.path("rows").forEach(row -> rows.accept(row.toString()));
        return Duration.ofNanos(answer.path("nanos").asLong());
    }

    private String answer() throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new EOFException("Spark ended without an answer. Its error is above.");
        }
        return line;
    }

    @Override
    public void close() throws IOException {
        jobs.close();
        process.onExit().join();
    }
}
