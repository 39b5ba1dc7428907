package dev.freshet.runtime.batch;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.task.Task;
import dev.freshet.runtime.task.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a batch's last tasks into the sink, a part for each. It serves one batch. */
final class BatchOutput {
    private final @Nullable Sink sink;
    private final OutsideCalls calls;
    private final long batchId;
    private final OutputSample sample;
    private @Nullable BatchWriter writer;
    private boolean begun;
    private int nextPart;

    /** Without a sink, the output is only sampled. */
    BatchOutput(@Nullable Sink sink, OutsideCalls calls, long batchId, OutputSample sample) {
        this.sink = sink;
        this.calls = calls;
        this.batchId = batchId;
        this.sample = sample;
    }

    /** Runs the batch and commits its output. If the sink has it already, it runs for the sake of the state alone. */
    OutputBatch write(Operator root, Batch batch) throws IOException {
        try {
            root.run(batch, tasks -> writeParts(tasks, batch.workers()));
            begin();
        } catch (RuntimeException | Error failure) {
            abort(failure);
            throw failure;
        }
        if (sink != null && writer != null) {
            calls.make(sink.description(), writer::commit);
        }
        return sample.finish(batchId);
    }

    /** The sink's batch begins with the first wave, so that no transaction is open while an aggregation reads. */
    private void begin() {
        if (sink != null && !begun) {
            begun = true;
            try {
                calls.make(
                        sink.description(), () -> writer = sink.begin(batchId).orElse(null));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void writeParts(List<Task> tasks, Workers workers) {
        begin();
        int first = nextPart;
        nextPart += tasks.size();
        workers.forEach(tasks.size(), (lane, index) -> {
            Part part = new Part(writer, first + index);
            tasks.get(index).run(lane, chunk -> {
                sample.add(first + index, chunk);
                part.write(chunk);
            });
            part.finish();
        });
    }

    private void abort(Throwable cause) {
        try {
            if (writer != null) {
                writer.abort();
            }
        } catch (RuntimeException second) {
            cause.addSuppressed(second);
        }
    }

    /** A part that is opened by its first row, so that a task without output costs the sink nothing. */
    private static final class Part {
        private final @Nullable BatchWriter batch;
        private final int index;
        private @Nullable PartWriter opened;

        Part(@Nullable BatchWriter batch, int index) {
            this.batch = batch;
            this.index = index;
        }

        void write(Chunk chunk) {
            if (batch == null) {
                return;
            }
            try {
                if (opened == null) {
                    opened = batch.openPart(index);
                }
                opened.write(chunk);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void finish() {
            try {
                if (opened != null) {
                    opened.finish();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
