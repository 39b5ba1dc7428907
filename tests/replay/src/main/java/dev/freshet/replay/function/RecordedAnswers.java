package dev.freshet.replay.function;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.freshet.replay.CaseText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Spark's answers, as a file with a line for each call. The answer outside ANSI mode is kept only where it differs. */
public final class RecordedAnswers {
    private final Map<String, JsonNode> lines = new HashMap<>();

    /** A file that does not exist has no answers. */
    public static RecordedAnswers read(Path file) throws IOException {
        RecordedAnswers answers = new RecordedAnswers();
        if (Files.exists(file)) {
            Files.readAllLines(file).stream()
                    .map(CaseText::parse)
                    .forEach(line -> answers.lines.put(line.get("call").asText(), line));
        }
        return answers;
    }

    /** Writes the answers to these calls, and no others. */
    public void write(Path file, List<FunctionCall> calls) throws IOException {
        Files.write(
                file,
                calls.stream()
                        .filter(this::has)
                        .map(call -> line(call).toString())
                        .toList());
    }

    /** Whether the call was recorded, with the arguments that it has now. */
    public boolean has(FunctionCall call) {
        JsonNode line = lines.get(call.text());
        return line != null && line.get("arguments").asText().equals(call.fingerprint());
    }

    /** Whether Spark accepted the call, so that it tests more than a refusal. */
    public boolean isAccepted(FunctionCall call) {
        return has(call) && !get(call, true).isRefused();
    }

    Answer get(FunctionCall call, boolean ansi) {
        JsonNode line = line(call);
        return Answer.of(line.get(!ansi && line.has("lax") ? "lax" : "ansi"));
    }

    void put(FunctionCall call, Answer ansi, Answer lax) {
        ObjectNode line =
                JsonNodeFactory.instance.objectNode().put("call", call.text()).put("arguments", call.fingerprint());
        line.set("ansi", ansi.json());
        if (!lax.equals(ansi)) {
            line.set("lax", lax.json());
        }
        lines.put(call.text(), line);
    }

    private JsonNode line(FunctionCall call) {
        return Objects.requireNonNull(lines.get(call.text()), call.text());
    }
}
