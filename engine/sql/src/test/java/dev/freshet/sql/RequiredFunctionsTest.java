package dev.freshet.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequiredFunctionsTest {
    @Test
    void everyPromisedFunctionExistsAndIsDescribed() throws IOException {
        List<String> names = Files.readAllLines(Path.of("src/test/resources/required-functions.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .flatMap(line ->
                        Stream.of(line.substring(line.indexOf(':') + 1).strip().split(" +")))
                .toList();

        assertThat(names).hasSize(386).doesNotHaveDuplicates();
        assertThat(names).filteredOn(name -> FunctionIndex.find(name).isEmpty()).isEmpty();
    }

    @Test
    void noFunctionCallsIntoJava() {
        assertThat(Stream.of("reflect", "try_reflect", "java_method")
                        .flatMap(name -> FunctionIndex.find(name).stream()))
                .isEmpty();
    }
}
