package dev.freshet.runtime.operator;

import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Sample;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Keeps rows by chance. Each task draws from a sequence of its own, so the number of threads plays no part. */
public final class SampleOperator implements Operator {
    private final Sample sample;
    private final Operator input;

    public SampleOperator(Sample sample, Operator input) {
        this.sample = sample;
        this.input = input;
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        SplittableRandom seeds = new SplittableRandom(sample.seed());
        input.run(
                batch,
                tasks -> waves.accept(tasks.stream()
                        .map(task -> sampling(task, seeds.split()))
                        .toList()));
    }

    private Task sampling(Task task, SplittableRandom random) {
        return (lane, output) -> task.run(lane, chunk -> {
            int[] kept = new int[chunk.size()];
            int count = 0;
            for (int row = 0; row < kept.length; row++) {
                if (random.nextDouble() < sample.fraction()) {
                    kept[count++] = row;
                }
            }
            if (count > 0) {
                output.accept(Chunks.keep(chunk, kept, count));
            }
        });
    }
}
