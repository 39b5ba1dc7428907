package dev.freshet.connectors.file.source;

import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;

/** A test with a folder of input, and tables on it. */
abstract class InFolder {
    static final Field ID = new Field("id", SimpleType.INT);

    @TempDir
    Path temporary;

    Path folder() {
        return temporary.resolve("in");
    }

    Options options(Map<String, String> given) {
        return new Options(Map.of("path", folder().toString())).with(given);
    }

    TestTable table(String format, Map<String, String> options, Field... fields) {
        return new TestTable(format, options(options).values(), fields);
    }

    TestTable lines(Map<String, String> options) {
        return table("text", options);
    }

    Path write(String name, String text) throws IOException {
        Path file = folder().resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** Writes files that hold their own names, all modified at one time. */
    void put(long seconds, String... names) throws IOException {
        for (String name : names) {
            Files.setLastModifiedTime(write(name, name + "\n"), FileTime.from(seconds, TimeUnit.SECONDS));
        }
    }

    /** The source's metrics of the batch that has just run. */
    static Map<String, String> metrics(TestTable table) {
        return table.source().metrics(table.committed(), table.committed());
    }
}
