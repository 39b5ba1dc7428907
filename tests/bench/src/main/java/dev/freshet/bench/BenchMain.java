package dev.freshet.bench;

import dev.freshet.tests.support.FreshetServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs the benchmarks that the command line names. Exits with 1 if an engine gave wrong rows, and 2 for bad usage. */
public final class BenchMain {
    private BenchMain() {}

    public static void main(String[] arguments) throws IOException {
        Settings settings = new Settings();
        CommandLine commandLine = new CommandLine(settings).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            commandLine.parseArgs(arguments);
            settings.check(commandLine);
        } catch (ParameterException misuse) {
            System.err.println(misuse.getMessage());
            commandLine.usage(System.err);
            System.exit(2);
        }
        try {
            List<String> results = run(settings);
            System.out.println("\n" + Machine.describe() + "\n\n" + String.join("\n", results));
        } catch (WrongRows wrong) {
            System.err.println(wrong.getMessage());
            System.exit(1);
        }
    }

    private static List<String> run(Settings settings) throws IOException {
        List<String> results = new ArrayList<>();
        try (Scratch scratch = new Scratch();
                FreshetServer server = settings.needsServer() ? startServer(settings) : null;
                SparkEngine spark =
                        settings.needsSpark() ? new SparkEngine(settings.cores, scratch.folder("spark")) : null) {
            List<Engine> engines = new ArrayList<>();
            List<OneOffEngine> oneOffEngines = new ArrayList<>();
            if (server != null) {
                FreshetEngine freshet = new FreshetEngine(server.api(), settings.cores);
                engines.add(freshet);
                oneOffEngines.add(freshet);
            }
            if (spark != null) {
                engines.add(spark);
                oneOffEngines.add(spark);
            }
            Throughput throughput = new Throughput(settings, engines, scratch);
            for (Settings.Benchmark benchmark : settings.benchmarks()) {
                results.add(
                        switch (benchmark) {
                            case YAHOO -> throughput.measure(new YahooWorkload());
                            case SLIDING -> throughput.measure(new SlidingWorkload());
                            case JOIN -> throughput.measure(new JoinWorkload());
                            case DEDUP -> throughput.measure(new DedupWorkload());
                            case SESSION -> throughput.measure(new SessionWorkload());
                            case PARQUET -> new OneOff(settings, oneOffEngines, scratch).measure();
                            case STATE ->
                                StateCost.measure(Objects.requireNonNull(server).api(), settings.keys, settings.pushes);
                            case DECODING -> Decoding.measure(scratch);
                            case LATENCY ->
                                Latency.measure(Objects.requireNonNull(server).api(), settings.pushes);
                        });
            }
        }
        return results;
    }

    private static FreshetServer startServer(Settings settings) {
        System.out.println("Starting Freshet...");
        return FreshetServer.start(
                settings.runnerOptions.isEmpty()
                        ? Map.of()
                        : Map.of("FRESHET_RUNNER_JAVA_OPTIONS", settings.runnerOptions));
    }
}
