package dev.freshet.runtime.batch;

import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.progress.StreamingQueryProgress;

/** What a committed batch has to show. */
public record BatchResult(StreamingQueryProgress progress, OutputBatch output, RejectedBatch rejected) {}
