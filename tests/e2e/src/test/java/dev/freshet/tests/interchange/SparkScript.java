package dev.freshet.tests.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.freshet.tests.support.Checkout;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Gathers statements, and runs all of them in one Spark process, since starting it takes long. */
final class SparkScript {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<String> statements = new ArrayList<>();
    private final List<List<String>> answers = new ArrayList<>();

    /** Once the script has run, the result gives the statement's first column, or its error. */
    Supplier<List<String>> add(String statement) {
        int index = statements.size();
        statements.add(statement);
        return () -> answers.get(index);
    }

    void run(Path folder) throws IOException, InterruptedException {
        JSON.writeValue(folder.resolve("statements.json").toFile(), statements);
        Path module = Checkout.root().resolve("tests/spark");
        Path log = folder.resolve("spark.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + module.resolve("jvm.options"),
                        "-Xmx2g",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        module.resolve("target/classes")
                                + File.pathSeparator
                                + Files.readString(module.resolve("target/classpath.txt")),
                        "dev.freshet.spark.script.ScriptMain",
                        folder.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        Process spark = builder.start();
        try {
            boolean succeeded = spark.waitFor(10, TimeUnit.MINUTES) && spark.exitValue() == 0;
            assertThat(succeeded)
                    .as(new String(Files.readAllBytes(log), StandardCharsets.UTF_8))
                    .isTrue();
        } finally {
            spark.destroyForcibly();
        }
        answers.addAll(
                JSON.readValue(folder.resolve("answers.json").toFile(), new TypeReference<List<List<String>>>() {}));
    }
}
