package dev.freshet.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** A real HDFS and an S3-compatible server, which one process holds for the whole suite. It starts at the first use. */
public enum RemoteFileSystem {
    HDFS,
    S3;

    private static final String BUCKET = "lake";
    private static final String ACCESS_KEY = "tester";
    private static final String SECRET_KEY = "s3-secret-of-the-tests";
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    /** The URI of a folder that no test has used, and which does not exist yet. */
    public String newFolder() {
        return (this == HDFS ? "hdfs://127.0.0.1:" + Servers.PORTS.get(0) : "s3a://" + BUCKET) + "/"
                + UUID.randomUUID();
    }

    /** A connection's options, other than its URI. */
    public Map<String, String> options() {
        return this == HDFS
                ? Map.of("dfs.replication", "1")
                : Map.of(
                        "fs.s3a.endpoint", "http://127.0.0.1:" + Servers.PORTS.get(1), "fs.s3a.access.key", ACCESS_KEY);
    }

    public Map<String, String> secrets() {
        return this == HDFS ? Map.of() : Map.of("fs.s3a.secret.key", SECRET_KEY);
    }

    /** All that a connector needs to reach a path. */
    public Map<String, String> optionsFor(String path) {
        Map<String, String> all = new HashMap<>(options());
        all.putAll(secrets());
        all.put("path", path);
        return all;
    }

    private static final class Servers {
        static final List<String> PORTS = start();

        private static List<String> start() {
            try {
                Path data = Files.createTempDirectory(
                        Files.createDirectories(Checkout.root().resolve("target/test-logs")), "file-systems-");
                Path log = data.resolve("servers.log");
                Process process = launch(data, log);
                // The hook also keeps the process, and so its standard input, from being collected.
                Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
                long deadline = System.nanoTime() + PATIENCE.toNanos();
                while (!Files.exists(data.resolve("ports"))) {
                    if (process.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                        throw new IOException(
                                "The file systems did not start. Their output:\n" + Files.readString(log));
                    }
                }
                return List.of(Files.readString(data.resolve("ports")).split(" ", -1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        }

        private static Process launch(Path data, Path log) throws IOException {
            Path module = Checkout.root().resolve("tests/file-systems/target");
            return new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx1g",
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1",
                            "--add-opens=java.base/java.lang=ALL-UNNAMED",
                            "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                            "-cp",
                            module.resolve("classes") + ":" + module.resolve("lib") + "/*",
                            "dev.freshet.tests.filesystems.FileSystemsMain",
                            data.toString(),
                            BUCKET,
                            ACCESS_KEY,
                            SECRET_KEY)
                    .directory(data.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        }
    }
}
