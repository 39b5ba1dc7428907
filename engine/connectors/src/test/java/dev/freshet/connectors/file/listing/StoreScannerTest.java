package dev.freshet.connectors.file.listing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreScannerTest {
    @TempDir
    Path folder;

    @Test
    void aScanListsOnlyTheFoldersThatCanHoldFilesAndAsksAboutNoFile() throws IOException {
        List<String> requests = new ArrayList<>();
        try (FileStore store = FileStores.open(new Options(Map.of("path", folder.toString())))) {
            for (String path : List.of("a1/known", "a1/k=1/new", "a1/plain/x", "a1/_temporary/x", "b/x")) {
                store.put(path, new byte[1]);
            }
            FileStore counted = (FileStore) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {FileStore.class}, (proxy, method, arguments) -> {
                        requests.add(method.getName() + " /" + arguments[0]);
                        return method.invoke(store, arguments);
                    });
            Selection selection = new Selection(new Options(Map.of("path", folder + "/a?")), ZoneOffset.UTC);
            Scanner scanner = new StoreScanner(counted, selection, "a1/known"::equals);
            scanner.scan();
            requests.clear();

            assertThat(scanner.scan()).extracting(InputFile::path).containsExactly("a1/k=1/new");
            assertThat(scanner.current("a1/known")).isPresent();
            assertThat(requests).containsExactly("list /", "list /a1", "list /a1/k=1");
        }
    }
}
