package dev.freshet.runtime.cases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.Reject;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.replay.CaseText;
import dev.freshet.replay.RecordedCase;
import dev.freshet.replay.Refusal;
import dev.freshet.replay.Subject;
import dev.freshet.runtime.harness.MemoryRowLogs;
import dev.freshet.runtime.query.BatchQuery;
import dev.freshet.runtime.query.OutputHistory;
import dev.freshet.runtime.query.QueryListener;
import dev.freshet.runtime.query.QueryManager;
import dev.freshet.runtime.query.QueryRun;
import dev.freshet.runtime.query.StreamingQuery;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The engine in this JVM, with pushed rows in memory. Each run has another parallelism than the one before. */
final class EngineSubject implements Subject, QueryListener {
    private static final Plugins PLUGINS = Plugins.load(EngineSubject.class.getClassLoader());
    private static final int[] CORES = {1, 3, 2};
    private static final long PATIENCE_SECONDS = 60;

    private final JsonNode testCase;
    private final Path checkpoint;
    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final MemoryRowLogs rowLogs = new MemoryRowLogs();
    private final OutputHistory history = new OutputHistory();
    private final UUID id = UUID.randomUUID();
    private final List<Reject> malformed = new CopyOnWriteArrayList<>();
    private StreamingQuery query;
    private int runs;
    private boolean followsStop;
    private long lastBatchId = -1;

    EngineSubject(RecordedCase recorded, Path checkpoint) {
        this.testCase = recorded.json();
        this.checkpoint = checkpoint;
    }

    @Override
    public void push(String table, String lines) {
        rowLogs.push(table, lines);
        // The batch that takes these rows notes in the checkpoint what the stop means for later runs.
        followsStop = false;
    }

    @Override
    public void start() {
        runs++;
        query = refusing(() -> manager()
                .start(new QueryRun(
                        CaseDefinitions.query(testCase),
                        id,
                        UUID.randomUUID(),
                        new Epoch(runs),
                        QueryRun.checkpointIn(checkpoint),
                        rowLogs,
                        history,
                        this,
                        followsStop)));
    }

    @Override
    public void flush() {
        await(query.flush());
        assertThat(malformed).as("pushed rows that could not be read").isEmpty();
    }

    @Override
    public void stop() {
        await(query.stop());
        followsStop = true;
    }

    @Override
    public void interrupt() {
        await(query.stop());
    }

    @Override
    public List<JsonNode> newBatches() {
        ZoneId zone = CaseDefinitions.conf(testCase.get("query")).timeZone();
        List<JsonNode> batches = new ArrayList<>();
        for (OutputBatch batch : history.after(lastBatchId)) {
            batches.add(rows(batch.schema(), batch.chunks(), zone));
            lastBatchId = batch.batchId();
        }
        return batches;
    }

    @Override
    public JsonNode execute(JsonNode statement) {
        Conf conf = CaseDefinitions.conf(statement);
        BatchQuery result = refusing(() ->
                manager().runBatch(statement.get("sql").asText(), CaseDefinitions.relations(testCase), conf, rowLogs));
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        ArrayNode types = answer.putArray("types");
        // Columns may share a name, so they are told apart by position.
        List<Field> numbered = new ArrayList<>();
        for (Field field : result.schema().fields()) {
            types.add(field.type().sql());
            numbered.add(new Field("c" + numbered.size(), field.type()));
        }
        ArrayNode rows = answer.putArray("rows");
        for (JsonNode row : rows(new StructType(numbered), result.chunks(), conf.timeZone())) {
            row.forEach(rows.addArray()::add);
        }
        return answer;
    }

    @Override
    public void onEvent(QueryEvent event) {}

    @Override
    public void onRejects(RejectedBatch batch) {
        batch.rejects().stream()
                .filter(reject -> reject.reason() == Reject.Reason.MALFORMED)
                .forEach(malformed::add);
    }

    @Override
    public void close() {
        if (query != null) {
            stop();
        }
        pool.shutdown();
    }

    private QueryManager manager() {
        return new QueryManager(PLUGINS, pool, CORES[runs % CORES.length], Clock.systemUTC());
    }

    private static JsonNode rows(StructType schema, List<Chunk> chunks, ZoneId zone) {
        JsonWriter writer = JsonWriter.rest(schema, zone);
        ArrayNode rows = JsonNodeFactory.instance.arrayNode();
        for (Chunk chunk : chunks) {
            for (int row = 0; row < chunk.size(); row++) {
                rows.add(CaseText.parse(writer.rowText(chunk, row)));
            }
        }
        return rows;
    }

    private static void await(CompletableFuture<Void> work) {
        refusing(work.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)::join);
    }

    /** Turns the user's errors into refusals. Any other failure is a defect, and no case expects it. */
    private static <T> T refusing(Supplier<T> action) {
        try {
            return action.get();
        } catch (FreshetException | CompletionException thrown) {
            Throwable failure = thrown instanceof CompletionException ? thrown.getCause() : thrown;
            if (failure instanceof FreshetException known && known.errorCode().fault() == Fault.USER) {
                throw new Refusal(known.errorCode().code(), known.getMessage());
            }
            throw thrown;
        }
    }
}
