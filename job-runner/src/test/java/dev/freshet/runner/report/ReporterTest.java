package dev.freshet.runner.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.Report;
import dev.freshet.protocol.RunReport;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReporterTest {
    private static final UUID ID = UUID.randomUUID();

    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final List<Report> received = new CopyOnWriteArrayList<>();

    @AfterEach
    void stop() {
        thread.shutdownNow();
    }

    @Test
    void aReportIsSentAgainUnchangedUntilItIsStored() {
        deliverShortRun(report -> {
            received.add(report);
            if (received.size() < 3) {
                throw new IOException("Away.");
            }
        });
        assertThat(received).hasSize(3).containsOnly(received.get(0));
    }

    @Test
    void aRefusedReportStillDeliversTheStartAndTheEnd() {
        deliverShortRun(report -> {
            if (report.runs().get(0).events().size() > 1) {
                throw new FreshetException(StandardError.LIMIT_EXCEEDED, "Too large.");
            }
            received.add(report);
        });
        RunReport stored = received.get(0).runs().get(0);
        assertThat(stored.events())
                .hasOnlyElementsOfType(QueryEvent.Started.class)
                .hasSize(1);
        assertThat(stored.ending()).isEqualTo(Ending.of(Ending.Cause.FINISHED));
    }

    private void deliverShortRun(Reporter.Recipient recipient) {
        Reporter reporter = new Reporter(recipient);
        Outbox outbox = reporter.open(ID);
        outbox.onEvent(new QueryEvent.Started(ID, ID, "q", "now"));
        outbox.onEvent(new QueryEvent.Idle(ID, ID, "now"));
        outbox.end(Ending.of(Ending.Cause.FINISHED));
        thread.execute(reporter::deliverForever);
        reporter.sync().join();
    }
}
