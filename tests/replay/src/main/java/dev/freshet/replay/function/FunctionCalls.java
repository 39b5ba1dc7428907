package dev.freshet.replay.function;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Expands the templates of {@code calls.txt} into calls over the pools of {@code pools.txt}. */
public final class FunctionCalls {
    /** The seed of the answers that are kept with the project. */
    public static final long RECORDED_SEED = 1;

    private static final Pattern CHOICES = Pattern.compile("\\{([^{}]*)}");
    private static final Pattern NAMED_CHOICES = Pattern.compile("@\\w+");

    private final Map<String, Pool> pools = new HashMap<>();
    private final Map<String, String> namedChoices = new HashMap<>();
    private final Map<String, FunctionCall> calls = new LinkedHashMap<>();
    private final long seed;
    private Form form = Form.SCALAR;

    private FunctionCalls(long seed) {
        this.seed = seed;
    }

    public static List<FunctionCall> generate(Path folder, long seed) throws IOException {
        FunctionCalls generator = new FunctionCalls(seed);
        Entries.read(folder.resolve("pools.txt")).stream()
                .map(Pool::parse)
                .forEach(pool -> generator.pools.put(pool.name(), pool));
        Entries.read(folder.resolve("calls.txt")).forEach(generator::read);
        return List.copyOf(generator.calls.values());
    }

    private void read(String entry) {
        if (entry.startsWith("[")) {
            form = Form.valueOf(entry.substring(1, entry.length() - 1).toUpperCase(Locale.ROOT));
        } else if (entry.startsWith("@")) {
            String[] sides = entry.split(" = ", 2);
            namedChoices.put(sides[0], withNamedChoices(sides[1]));
        } else {
            for (String function : Entries.head(entry).split(" ", -1)) {
                Entries.items(entry).stream()
                        .flatMap(template -> expand(withNamedChoices(template)))
                        .map(template -> template.replace("?", function))
                        .forEach(text -> calls.put(text, new FunctionCall(function, text, form, pools, seed)));
            }
        }
    }

    private String withNamedChoices(String template) {
        return NAMED_CHOICES
                .matcher(template)
                .replaceAll(name -> Objects.requireNonNull(namedChoices.get(name.group()), name.group()));
    }

    private static Stream<String> expand(String template) {
        Matcher choices = CHOICES.matcher(template);
        if (!choices.find()) {
            return Stream.of(template);
        }
        return Stream.of(choices.group(1).split("\\|", -1))
                .flatMap(choice ->
                        expand(template.substring(0, choices.start()) + choice + template.substring(choices.end())));
    }
}
