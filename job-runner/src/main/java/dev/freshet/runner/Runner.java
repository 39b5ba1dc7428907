package dev.freshet.runner;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.protocol.Registration;
import dev.freshet.runner.control.ControlPlane;
import dev.freshet.runner.control.Lease;
import dev.freshet.runner.errand.Discovery;
import dev.freshet.runner.errand.ErrandDesk;
import dev.freshet.runner.host.QueryHost;
import dev.freshet.runner.host.RunServices;
import dev.freshet.runner.live.LiveCalls;
import dev.freshet.runner.live.LiveServer;
import dev.freshet.runner.output.OutputStore;
import dev.freshet.runner.report.Reporter;
import dev.freshet.runner.rows.AppendSignals;
import dev.freshet.runner.statement.StatementDesk;
import dev.freshet.runtime.query.QueryManager;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the parts of a runner together, and takes them apart in order. */
final class Runner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration LAST_REPORT_TIMEOUT = Duration.ofSeconds(2);

    private final ExecutorService control = Executors.newCachedThreadPool(Threads.daemons("control"));
    private final ControlPlane controlPlane;
    private final Reporter reporter;
    private final AppendSignals appends;
    private final QueryHost host;
    private final Lease lease;

    Runner(RunnerSettings settings) throws IOException {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers = Executors.newFixedThreadPool(cores, Threads.daemons("worker"));
        Plugins plugins = Plugins.load(Runner.class.getClassLoader());
        QueryManager engine = new QueryManager(plugins, workers, cores, Clock.systemUTC());
        OutputStore outputs = new OutputStore(Runtime.getRuntime().maxMemory() / 8);

        controlPlane = new ControlPlane(settings.apiUrl(), settings.secret());
        reporter = new Reporter(controlPlane::report);
        appends = new AppendSignals(controlPlane);
        host = new QueryHost(new RunServices(engine, controlPlane, appends, outputs, reporter, control));
        ErrandDesk errands = new ErrandDesk(new Discovery(plugins, Clock.systemUTC()), control);
        StatementDesk statements =
                new StatementDesk(engine, controlPlane, Executors.newCachedThreadPool(Threads.daemons("statement")));
        int port = new LiveServer(
                        settings.secret(), new LiveCalls(host, outputs, reporter), errands, statements, control)
                .listen(settings.address());
        lease = new Lease(controlPlane, new Registration(settings.name(), settings.urlFor(port), cores), host::apply);
    }

    /**
     * Takes assignments until {@link #close}.
     *
     * @throws FreshetException if the API server turns this runner away for good
     */
    void serve() {
        control.execute(reporter::deliverForever);
        lease.register();
        control.execute(appends::followForever);
        lease.keep();
    }

    /** Stops every run. Their queries stay meant to run, and move to another runner or wait for this one. */
    @Override
    public void close() {
        lease.abandon();
        reporter.announceLeaving();
        try {
            host.shutDown().get(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            reporter.sync()
                    .thenRunAsync(controlPlane::leave, control)
                    .get(LAST_REPORT_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("The runner leaves without the API server's acknowledgement; its lease will lapse.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
