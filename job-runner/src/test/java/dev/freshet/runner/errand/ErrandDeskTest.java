package dev.freshet.runner.errand;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.option.Options;
import dev.freshet.protocol.Errand;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ErrandDeskTest {
    private static final Errand<String> ERRAND = new Errand.TestConnection("test", Options.NONE);

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void anErrandPastItsLimitIsRefusedAndInterrupted() throws InterruptedException {
        CountDownLatch interrupted = new CountDownLatch(1);
        ErrandDesk desk = new ErrandDesk(
                errand -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                    interrupted.countDown();
                    return "late";
                },
                threads);

        assertThatThrownBy(desk.take(new Errand.Order(ERRAND, Duration.ofMillis(1)))::join)
                .hasMessageContaining("time is up");
        interrupted.await();
    }

    @Test
    void errandsThatIgnoreTheirLimitKeepTheirPlaces() {
        Semaphore gate = new Semaphore(0);
        ErrandDesk desk = new ErrandDesk(
                errand -> {
                    gate.acquireUninterruptibly();
                    return "late";
                },
                threads);
        Errand.Order order = new Errand.Order(ERRAND, Duration.ofMillis(1));
        List<CompletableFuture<Object>> taken = Stream.generate(() -> desk.take(order))
                .limit(ErrandDesk.MAX_AT_ONCE)
                .toList();
        taken.forEach(answer -> assertThatThrownBy(answer::join).hasMessageContaining("time is up"));

        assertThatThrownBy(() -> desk.take(order).join()).hasMessageContaining("too many");
        gate.release(ErrandDesk.MAX_AT_ONCE + 1);
    }
}
