package dev.freshet.runtime.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.task.Task;
import dev.freshet.runtime.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OrderedOutputTest {
    private static final StructType NUMBER = StructType.of(new Field("n", SimpleType.INT));
    private static final Task ENDLESS =
            (lane, output) -> Stream.generate(() -> chunk(9)).forEach(output);

    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final List<Object> seen = new ArrayList<>();

    @AfterEach
    void stopPool() {
        pool.shutdownNow();
    }

    @Test
    void rowsOfATaskThatIsAheadWaitForThoseBeforeThem() {
        AtomicBoolean ahead = new AtomicBoolean();

        drain(9, after(ahead, 1), (lane, output) -> {
            output.accept(chunk(2));
            ahead.set(true);
        });

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void aReaderThatHasEnoughStopsEveryTask() {
        drain(3, ENDLESS, ENDLESS, ENDLESS);

        assertThat(seen).hasSize(3);
    }

    @Test
    void aFailureComesAfterTheRowsBeforeItAndStopsTheTasksAfterIt() {
        AtomicBoolean failed = new AtomicBoolean();
        Task failing = (lane, output) -> {
            output.accept(chunk(2));
            failed.set(true);
            throw new IllegalStateException("bad row");
        };

        assertThatThrownBy(() -> drain(9, after(failed, 1), failing, ENDLESS)).hasMessage("bad row");
        assertThat(seen).containsExactly(1, 2);
    }

    private void drain(int wanted, Task... tasks) {
        Workers workers = new Workers(pool, tasks.length);
        new OrderedOutput(workers, chunk -> seen.add(chunk.column(0).get(0)) && seen.size() < wanted)
                .drain((batch, waves) -> waves.accept(List.of(tasks)), Batch.bounded(workers));
    }

    private static Task after(AtomicBoolean condition, int number) {
        return (lane, output) -> {
            await().pollInSameThread().untilTrue(condition);
            output.accept(chunk(number));
        };
    }

    private static Chunk chunk(int number) {
        return Chunk.of(NUMBER, List.of(Row.of(number)));
    }
}
