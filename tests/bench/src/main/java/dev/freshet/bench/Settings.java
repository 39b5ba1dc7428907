package dev.freshet.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(name = "freshet bench", sortOptions = false)
final class Settings {
    /** With fewer events, the watermark closes no window and there is nothing to compare. */
    private static final int MIN_ROWS = 150_000;

    enum Benchmark {
        YAHOO,
        SLIDING,
        JOIN,
        DEDUP,
        SESSION,
        PARQUET,
        LATENCY,
        STATE,
        DECODING;

        boolean comparesEngines() {
            return this != LATENCY && this != STATE && this != DECODING;
        }
    }

    enum EngineName {
        FRESHET,
        SPARK
    }

    @Parameters(
            paramLabel = "NAME",
            description =
                    "yahoo, sliding, join, dedup, session, parquet, latency, state or decoding. By default, all but the last.")
    List<Benchmark> named = new ArrayList<>();

    @Option(names = "--rows", description = "Events in a workload. By default, each has a number of its own.")
    @Nullable
    Integer rows;

    @Option(names = "--keys", description = "Keys in the larger state (${DEFAULT-VALUE}).")
    int keys = 5_000_000;

    @Option(names = "--runs", description = "Measured runs of each engine (${DEFAULT-VALUE}).")
    int runs = 3;

    @Option(names = "--warmups", description = "Runs of each engine before those (${DEFAULT-VALUE}).")
    int warmups = 2;

    @Option(
            names = "--pushes",
            description = "Measured pushes for latency and state, after as many to warm up (${DEFAULT-VALUE}).")
    int pushes = 2_000;

    @Option(names = "--cores", description = "Threads that each engine may use for a query (${DEFAULT-VALUE}).")
    int cores = 2;

    @Option(names = "--engine", description = "Run only freshet, or only spark.")
    @Nullable
    EngineName engine;

    @Option(names = "--runner-options", paramLabel = "<flags>", description = "JVM flags for Freshet's runner.")
    String runnerOptions = "";

    List<Benchmark> benchmarks() {
        if (!named.isEmpty()) {
            return named.stream().distinct().toList();
        }
        return Stream.of(Benchmark.values())
                .filter(benchmark ->
                        benchmark.comparesEngines() || (benchmark != Benchmark.DECODING && uses(EngineName.FRESHET)))
                .toList();
    }

    int rowsOf(Workload workload) {
        return rows == null ? workload.defaultRows() : rows;
    }

    boolean uses(EngineName candidate) {
        return engine == null || engine == candidate;
    }

    boolean needsSpark() {
        return uses(EngineName.SPARK) && benchmarks().stream().anyMatch(Benchmark::comparesEngines);
    }

    boolean needsServer() {
        return uses(EngineName.FRESHET) && !benchmarks().equals(List.of(Benchmark.DECODING));
    }

    void check(CommandLine commandLine) {
        if (rows != null && rows < MIN_ROWS) {
            throw new ParameterException(
                    commandLine, "--rows must be at least " + MIN_ROWS + ", so that a window closes.");
        }
        if (runs < 1 || keys < 1 || pushes < 1 || cores < 1 || warmups < 0) {
            throw new ParameterException(
                    commandLine, "--runs, --keys, --pushes and --cores must be at least 1, and --warmups at least 0.");
        }
        if ((named.contains(Benchmark.LATENCY) || named.contains(Benchmark.STATE)) && !uses(EngineName.FRESHET)) {
            throw new ParameterException(
                    commandLine, "latency and state measure Freshet alone. Leave out --engine spark.");
        }
    }
}
