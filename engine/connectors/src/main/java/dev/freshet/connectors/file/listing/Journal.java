package dev.freshet.connectors.file.listing;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.store.FileStore;
import dev.freshet.connectors.ConnectorError;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The files that a table's readers must pass over: the new ones of a statement that has not committed, or the old ones
 * of one that has. Replacing this one file therefore commits a statement. On disk it is lines of text: a version, the
 * stamp, a line for each file, and a checksum of all that.
 *
 * @param stamp differs between any two journals, so a reader can tell that none came between two looks
 * @param hidden for each path, the latest time in milliseconds at which its file was modified. A later file that
 *     merely has the same name is not hidden
 */
public record Journal(String stamp, Map<String, Long> hidden) {
    /** Every name in it starts with a dot, for readers that walk into hidden folders and skip only hidden files. */
    public static final String HOME = ".freshet/statements/";

    public static final String RETIRED = HOME + ".retired/";

    static final Journal NONE = new Journal("", Map.of());

    private static final String PATH = HOME + ".journal";
    private static final String VERSION = "freshet-table-journal 1";
    private static final Pattern LINE = Pattern.compile("(-?\\d{1,18}) (\\S+)");

    public Journal {
        hidden = Map.copyOf(hidden);
    }

    public static Journal read(FileStore store) throws IOException {
        try (InputStream stored = Channels.newInputStream(store.open(PATH))) {
            return parse(stored.readAllBytes(), store);
        } catch (NoSuchFileException e) {
            return NONE;
        }
    }

    /** Hides these files and no others, atomically and durably. */
    public static void write(FileStore store, Map<String, Long> hidden) throws IOException {
        store.put(PATH, new Journal(UUID.randomUUID().toString(), hidden).toBytes());
    }

    /** The name under which a file that was overwritten is kept for a while, in a folder below {@link #RETIRED}. */
    public static String retiredName(String path) {
        return "." + UUID.nameUUIDFromBytes(path.getBytes(StandardCharsets.UTF_8));
    }

    public boolean hides(String path, long modifiedMillis) {
        return modifiedMillis <= hidden.getOrDefault(path, Long.MIN_VALUE);
    }

    private byte[] toBytes() {
        StringBuilder text = new StringBuilder(VERSION + "\n" + stamp + "\n");
        new TreeMap<>(hidden)
                .forEach((path, time) -> text.append(time)
                        .append(' ')
                        .append(URLEncoder.encode(path, StandardCharsets.UTF_8))
                        .append('\n'));
        CRC32C checksum = new CRC32C();
        checksum.update(text.toString().getBytes(StandardCharsets.UTF_8));
        return text.append(Long.toHexString(checksum.getValue())).toString().getBytes(StandardCharsets.UTF_8);
    }

    private static Journal parse(byte[] bytes, FileStore store) {
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
        Map<String, Long> hidden = new HashMap<>();
        try {
            lines.stream()
                    .map(LINE::matcher)
                    .filter(Matcher::matches)
                    .forEach(line -> hidden.put(
                            URLDecoder.decode(line.group(2), StandardCharsets.UTF_8), Long.valueOf(line.group(1))));
        } catch (IllegalArgumentException e) {
            throw damaged(store);
        }
        Journal journal = new Journal(lines.size() > 1 ? lines.get(1) : "", hidden);
        // Spelling it again checks the version, the layout and the checksum at once.
        if (!Arrays.equals(journal.toBytes(), bytes)) {
            throw damaged(store);
        }
        return journal;
    }

    private static FreshetException damaged(FileStore store) {
        return new FreshetException(
                ConnectorError.UNREADABLE_BOOKKEEPING,
                "The table's journal " + store.locate(PATH) + " is damaged, or was written by a later release. Restore"
                        + " it, or delete it and accept that a statement that crashed may show in part.");
    }
}
