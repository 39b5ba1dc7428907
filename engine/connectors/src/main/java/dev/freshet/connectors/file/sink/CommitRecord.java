package dev.freshet.connectors.file.sink;

import dev.freshet.api.error.FreshetException;
import dev.freshet.connectors.ConnectorError;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * The last batch that wrote files, the files that it shows, and the pieces that wait to be rolled into a file. On disk
 * it is lines of text: a version, the batch id, a line for each file and piece, and a checksum of all that.
 */
record CommitRecord(long batchId, List<Piece> shown, List<Piece> waiting) {
    static final CommitRecord NONE = new CommitRecord(-1, List.of(), List.of());

    private static final String VERSION = "freshet-file-sink 1";
    private static final Pattern LINE =
            Pattern.compile("(show|wait) (\\.part-[\\w-]+) (\\w+) (\\d{1,18}) (\\d{1,9}) (.+)", Pattern.DOTALL);

    byte[] toBytes() {
        StringBuilder text = new StringBuilder(VERSION + "\n" + batchId + "\n");
        shown.forEach(piece -> text.append(lineOf("show", piece)));
        waiting.forEach(piece -> text.append(lineOf("wait", piece)));
        CRC32C checksum = new CRC32C();
        checksum.update(text.toString().getBytes(StandardCharsets.UTF_8));
        return text.append(Long.toHexString(checksum.getValue())).toString().getBytes(StandardCharsets.UTF_8);
    }

    private static String lineOf(String state, Piece piece) {
        return state + " " + piece.staged() + " " + piece.format() + " " + piece.size() + " " + piece.headerBytes()
                + " " + piece.target() + "\n";
    }

    static CommitRecord parse(byte[] bytes, String origin) {
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
        if (lines.size() > 2 && lines.get(1).matches("-1|\\d{1,18}")) {
            CommitRecord record =
                    new CommitRecord(Long.parseLong(lines.get(1)), piecesOf("show", lines), piecesOf("wait", lines));
            // Spelling it again checks the version, the layout and the checksum at once.
            if (Arrays.equals(record.toBytes(), bytes)) {
                return record;
            }
        }
        throw new FreshetException(
                ConnectorError.UNREADABLE_BOOKKEEPING,
                "The sink's commit record " + origin + " is damaged, or was written by a later release. "
                        + "Restore it, or delete it and accept that the last batch may be written twice.");
    }

    /** Users can upload into a sink's folder, so a record that is read back is not trusted with other paths. */
    private static List<Piece> piecesOf(String state, List<String> lines) {
        return lines.stream()
                .map(LINE::matcher)
                .filter(line -> line.matches() && line.group(1).equals(state))
                .map(line -> new Piece(
                        line.group(2),
                        line.group(6),
                        line.group(3),
                        Long.parseLong(line.group(4)),
                        Integer.parseInt(line.group(5))))
                .filter(piece -> Stream.of(piece.target().split("/", -1))
                        .noneMatch(name -> name.isEmpty() || name.startsWith(".")))
                .toList();
    }
}
