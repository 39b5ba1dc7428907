package dev.freshet.connectors.file.listing;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.ConnectorError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileExplorerTest {
    private final Explorer explorer = new FileExplorer();

    @TempDir
    Path temporary;

    private Options root;

    @BeforeEach
    void fill() throws IOException {
        Path folder = Files.createDirectories(temporary.resolve("root/in")).getParent();
        for (String name : List.of("z.txt", "in/b.csv", "in/a.csv", "in/_SUCCESS", ".hidden")) {
            Files.writeString(folder.resolve(name), "abc");
        }
        Files.createSymbolicLink(folder.resolve("out"), temporary);
        root = new Options(Map.of("path", folder.toString()));
    }

    @Test
    void itListsWhatATableCouldReadByPathsThatATableCanUse() {
        assertThat(explorer.test(root)).contains("holds 2 entries");
        assertThat(explorer.list(root, "", 10))
                .containsExactly(new Item("in", Item.Kind.FOLDER, null), new Item("z.txt", Item.Kind.FILE, 3L));
        assertThat(explorer.list(root, "in/", 1)).containsExactly(new Item("in/a.csv", Item.Kind.FILE, 3L));
    }

    @Test
    void itStaysInsideTheRootAndNamesWhatIsMissing() {
        assertFails(ConnectorError.INVALID_PATH, () -> explorer.list(root, "in/../..", 10));
        assertFails(ConnectorError.PATH_NOT_FOUND, () -> explorer.list(root, "out", 10));
        assertFails(ConnectorError.PATH_NOT_FOUND, () -> explorer.test(new Options(Map.of("path", temporary + "/no"))))
                .hasMessageContaining("/no");
    }
}
