package dev.freshet.connectors.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.csv.CsvFormat;
import dev.freshet.connectors.json.JsonFormat;
import dev.freshet.connectors.text.TextFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a file is cut, its ranges together give the rows and the bad records, with their lines, of the whole. */
class RangesTest {
    private static final StructType SCHEMA = StructType.of(new Field("value", SimpleType.STRING));
    private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r", "\n\n");

    @TempDir
    Path folder;

    private final Random random = new Random(3);

    @Test
    void aSmallFileMayBeCutAtAnyByte() throws IOException {
        byte[] document = ("\uFEFF" + lines(12, 5)).getBytes(StandardCharsets.UTF_8);
        for (int step = 1; step < 40; step++) {
            assertThat(readInRanges(new JsonFormat(), document, step)).isGreaterThan(1);
            assertThat(readInRanges(new TextFormat(), document, step)).isGreaterThan(1);
        }
    }

    @Test
    void aLargeFileIsSharedAndItsBadRecordsKeepTheirLines() throws IOException {
        byte[] document = lines(4000, 500).getBytes(StandardCharsets.UTF_8);

        assertThat(readInRanges(new JsonFormat(), document, 300_000)).isGreaterThan(2);
        assertThat(readInRanges(new TextFormat(), document, 300_000)).isGreaterThan(2);
        assertThat(readInRanges(new JsonFormat(), document, Integer.MAX_VALUE)).isEqualTo(1);
    }

    @Test
    void aFileThatCannotBeCutIsReadByItsFirstRange() throws IOException {
        String pretty = "{\n\"value\":\"a\"\n}\n".repeat(20);

        assertThat(readInRanges(new JsonFormat(), pretty.getBytes(StandardCharsets.UTF_8), 50))
                .isEqualTo(1);
        assertThat(readInRanges(new JsonFormat(), lines(20, 5).getBytes(StandardCharsets.UTF_16), 50))
                .isEqualTo(1);
        assertThat(readInRanges(new CsvFormat(), "\"a\nb\"\n".repeat(20).getBytes(StandardCharsets.UTF_8), 50))
                .isEqualTo(1);
    }

    @Test
    void csvWithoutLineBreaksInCellsIsSharedUnderItsHeader() throws IOException {
        String rows = "1;\"a;b\"\r\n2;\"open\n\n3;c;d\n4;é\n".repeat(5);
        byte[] document = ("\uFEFFsep=;\nA;long;title\nid;Value\n" + rows).getBytes(StandardCharsets.UTF_8);
        for (int step = 1; step < 40; step++) {
            assertThat(readInRanges(new CsvFormat(), document, step, "multiLine", "false"))
                    .isGreaterThan(1);
        }
    }

    private String lines(int count, int longest) {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < count; i++) {
            lines.append(i % 5 == 4 ? "{bad" : "{\"value\":\"é" + "x".repeat(random.nextInt(longest)) + i + "\"");
            lines.append('}').append(LINE_ENDS.get(random.nextInt(LINE_ENDS.size())));
        }
        return lines.toString();
    }

    /** Answers the number of ranges that gave rows. */
    private int readInRanges(Format format, byte[] document, int step, String... options) throws IOException {
        Decoded whole = Decoded.of(format, SCHEMA, document, options);
        Decoded ranges = new Decoded(SCHEMA);
        Decoder decoder = format.decoder(SCHEMA, SCHEMA, Decoded.options(options), ZoneOffset.UTC);
        int fruitful = 0;
        try (SeekableByteChannel file = Files.newByteChannel(Files.write(folder.resolve("file"), document))) {
            for (long from = 0; from < document.length; from += step) {
                int before = ranges.chunks().size();
                decoder.decodeRange(file, from, from + step, "test", ranges);
                fruitful += ranges.chunks().size() > before ? 1 : 0;
            }
        }
        assertThat(ranges.rows()).isEqualTo(whole.rows());
        assertThat(ranges.rejects()).isEqualTo(whole.rejects());
        return fruitful;
    }
}
