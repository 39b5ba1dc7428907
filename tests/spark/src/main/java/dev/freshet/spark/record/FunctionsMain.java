package dev.freshet.spark.record;

import dev.freshet.replay.function.FunctionCall;
import dev.freshet.replay.function.FunctionCalls;
import dev.freshet.replay.function.Interview;
import dev.freshet.replay.function.RecordedAnswers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** Records Spark's answers to generated calls. The arguments are the calls' folder, the answers' file, a seed and a pattern of function names. */
public final class FunctionsMain {
    private FunctionsMain() {}

    public static void main(String[] arguments) throws IOException {
        List<FunctionCall> calls = FunctionCalls.generate(Path.of(arguments[0]), Long.parseLong(arguments[2]));
        Path file = Path.of(arguments[1]);
        Pattern wanted = Pattern.compile(arguments[3]);
        List<FunctionCall> asked = calls.stream()
                .filter(call -> wanted.matcher(call.function()).matches())
                .toList();
        RecordedAnswers answers = RecordedAnswers.read(file);
        System.out.println("Asking Spark about " + asked.size() + " calls, with ANSI mode on and off");
        Path scratch = Files.createTempDirectory("freshet-functions");
        try (Recorder recorder = new Recorder(scratch)) {
            new Interview(text -> record(recorder, text)).record(asked, answers);
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
        answers.write(file, calls);
    }

    private static String record(Recorder recorder, String caseText) {
        try {
            return recorder.record(caseText, trace -> {});
        } catch (TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }
}
