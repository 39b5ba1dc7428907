package dev.freshet.connectors.columnar;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.DOUBLE;
import static dev.freshet.api.type.SimpleType.FLOAT;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.connectors.Refusals.assertFails;
import static dev.freshet.connectors.columnar.Samples.spelled;
import static dev.freshet.connectors.columnar.Samples.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.document.Decoded;
import dev.freshet.connectors.document.FormatError;
import dev.freshet.connectors.document.RandomValues;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every columnar format. */
public abstract class ColumnarFormatContract {
    protected static final StructType EVENTS = struct("id", BIGINT, "name", STRING, "tags", new ArrayType(STRING));

    @TempDir
    protected Path folder;

    private final Format format;
    private final String sectionSize;

    protected ColumnarFormatContract(Format format, String sectionSize) {
        this.format = format;
        this.sectionSize = sectionSize;
    }

    protected static List<Row> events(int count) {
        return LongStream.range(0, count)
                .mapToObj(id -> Row.of(id, id % 7 == 0 ? null : "name " + id, List.of("t" + id % 5, "all")))
                .toList();
    }

    protected byte[] inSections(List<Row> events) throws IOException {
        return Samples.write(format, EVENTS, events, sectionSize, "16k");
    }

    protected void assertRoundTrip(StructType schema, List<Row> rows, String... options) throws IOException {
        assertThat(Decoded.of(format, schema, Samples.write(format, schema, rows, options))
                        .cleanRows())
                .as(schema.sql())
                .isEqualTo(spelled(schema, rows));
    }

    /** Whether the format can hold a type, or the values of a row, given as text. */
    protected abstract boolean holds(String spelled);

    private Decoded readAs(StructType declared, StructType stored, Row... rows) throws IOException {
        return Decoded.of(format, declared, Samples.write(format, stored, List.of(rows)));
    }

    private Decoded readInRanges(byte[] file, StructType schema, int rangeBytes) throws IOException {
        Decoded decoded = new Decoded(schema);
        Decoder decoder = format.decoder(schema, schema, Options.NONE, ZoneOffset.UTC);
        try (SeekableByteChannel channel = Files.newByteChannel(Files.write(folder.resolve("ranges"), file))) {
            for (int from = 0; from < file.length; from += rangeBytes) {
                decoder.decodeRange(channel, from, Math.min(file.length, from + rangeBytes), "test", decoded);
            }
        }
        return decoded;
    }

    @Test
    void randomTypesAndValuesComeBackAsTheyWereWritten() throws IOException {
        for (int seed = 0; seed < 150; seed++) {
            RandomValues random = new RandomValues(new Random(seed));
            StructType schema = Stream.generate(() -> random.struct(3))
                    .filter(type -> !type.sql().matches("(?s).*[:<,]interval[,>].*") && holds(type.sql()))
                    .findFirst()
                    .orElseThrow();
            List<Row> rows = Stream.generate(() -> random.row(schema))
                    .filter(row -> holds(row.toString()))
                    .limit(seed % 25 == 0 ? 5000 : seed)
                    .toList();
            assertRoundTrip(schema, rows);
            Path file = Files.write(folder.resolve("random"), Samples.write(format, schema, List.of()));
            assertThat(Samples.infer(format, file)).isEqualTo(schema);
        }
    }

    @Test
    void rowsThatAFilterLeftAreWrittenWithoutTheOthersElements() throws IOException {
        Encoder encoder = format.encoder(EVENTS, Options.NONE, ZoneOffset.UTC);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Chunk kept = Chunk.of(EVENTS, events(10)).take(new int[] {7, 2, 2}, 3);
        encoder.begin(file);
        encoder.encode(kept, file);
        assertThat(encoder.retainedBytes()).isPositive();
        encoder.end(file);

        assertThat(Decoded.of(format, EVENTS, file.toByteArray()).cleanRows()).isEqualTo(spelled(EVENTS, kept.rows()));
    }

    @ParameterizedTest
    @ValueSource(ints = {3001, 20_000, 1 << 30})
    void howeverAFileIsCutEachRowIsReadOnceAndInOrder(int rangeBytes) throws IOException {
        List<Row> events = events(30_000);

        assertThat(readInRanges(inSections(events), EVENTS, rangeBytes).cleanRows())
                .isEqualTo(spelled(EVENTS, events));
    }

    @Test
    void columnsAndFieldsMatchInAnyCaseAndOrderAndMissingOnesAreNull() throws IOException {
        StructType stored = struct("ID", INT, "Place", struct("City", STRING, "Zip", INT), "extra", STRING);
        StructType declared = struct("place", struct("zip", INT, "street", STRING), "added", DATE, "id", INT);

        assertThat(readAs(declared, stored, Row.of(1, Row.of("Ulm", 89073), "x"), Row.of(2, null, "y"))
                        .cleanRows())
                .isEqualTo(spelled(declared, List.of(Row.of(Row.of(89073, null), null, 1), Row.of(null, null, 2))));
    }

    @Test
    void aStructWithNoneOfItsFieldsInTheFileKeepsItsOwnNulls() throws IOException {
        StructType stored = struct("items", new ArrayType(struct("old", new ArrayType(INT))));
        StructType declared = struct("items", new ArrayType(struct("new", INT)));
        Row written = Row.of(Arrays.asList(Row.of(List.of(1, 2)), null));

        assertThat(readAs(declared, stored, written, Row.of(List.of())).cleanRows())
                .containsExactly("{\"items\":[{\"new\":null},null]}", "{\"items\":[]}");
    }

    @Test
    void rowsAreCountedWithoutReadingAnyColumn() throws IOException {
        Decoder decoder = format.decoder(EVENTS, struct(), Options.NONE, ZoneOffset.UTC);

        assertThat(Decoded.of(decoder, struct(), inSections(events(5000))).cleanRows())
                .hasSize(5000);
    }

    @Test
    void narrowerTypesWiden() throws IOException {
        DecimalType money = new DecimalType(5, 2);
        StructType stored = struct("a", INT, "b", INT, "c", FLOAT, "d", money, "e", money, "f", DATE, "g", BIGINT);
        StructType declared = struct(
                "a",
                BIGINT,
                "b",
                DOUBLE,
                "c",
                DOUBLE,
                "d",
                new DecimalType(9, 4),
                "e",
                new DecimalType(30, 3),
                "f",
                SimpleType.TIMESTAMP_NTZ,
                "g",
                new DecimalType(20, 1));
        BigDecimal price = new BigDecimal("-999.99");
        LocalDate day = LocalDate.of(2026, 3, 4);
        Row widened = Row.of(-1L, 2.0, 0.5, price, price, day.atStartOfDay(), BigDecimal.valueOf(Long.MIN_VALUE));
        Row nulls = Row.of(new Object[7]);

        assertThat(readAs(declared, stored, Row.of(-1, 2, 0.5f, price, price, day, Long.MIN_VALUE), nulls)
                        .cleanRows())
                .isEqualTo(spelled(declared, List.of(widened, nulls)));
    }

    @Test
    void aTypeThatDoesNotFitRejectsTheFileOnceAndNamesTheColumn() throws IOException {
        Decoded decoded = readInRanges(inSections(events(10_000)), struct("tags", new ArrayType(INT)), 5000);

        assertThat(decoded.rows()).isEmpty();
        assertThat(decoded.problem()).contains("`tags` is string in the file", "does not fit int", "cast it");
    }

    @Test
    void nothingIsNarrowedOrRounded() throws IOException {
        StructType stored = struct("n", BIGINT, "d", new DecimalType(5, 2));
        for (StructType declared : List.of(
                struct("n", INT),
                struct("n", DOUBLE),
                struct("n", STRING),
                struct("n", struct("x", INT)),
                struct("d", new DecimalType(9, 1)),
                struct("d", new DecimalType(5, 3)))) {
            assertThat(readAs(declared, stored, Row.of(1L, BigDecimal.ONE)).problem())
                    .contains("does not fit " + declared.field(0).type().sql());
        }
    }

    @Test
    void aFileWithNoneOfTheTablesColumnsIsRejected() throws IOException {
        assertThat(readAs(struct("other", INT), struct("a", INT, "b", INT), Row.of(1, 2))
                        .problem())
                .contains("none of the table's columns", "`a`, `b`");
    }

    @Test
    void aFileOfAnotherFormatOrCutShortIsRejectedAndAnEmptyOneHasNoRows() throws IOException {
        byte[] file = inSections(events(100));

        assertThat(Decoded.of(format, EVENTS, "id,name\n1,a\n").problem()).contains("is not in the", "pathGlobFilter");
        assertThat(Decoded.of(format, EVENTS, Arrays.copyOf(file, file.length / 2))
                        .problem())
                .contains("damaged or cut short");
        assertThat(Decoded.of(format, EVENTS, new byte[0]).cleanRows()).isEmpty();
        Path text = Files.writeString(folder.resolve("text"), "id,name");
        assertFails(ConnectorError.UNABLE_TO_INFER_SCHEMA, () -> Samples.infer(format, text));
    }

    @Test
    void damageCostsTheRowsThatItsRejectNamesAndNoOthers() throws IOException {
        List<Row> events = new ArrayList<>(events(30_000));
        byte[] file = inSections(events);
        Arrays.fill(file, file.length / 3, file.length / 3 + 300, (byte) 0xFF);

        Decoded decoded = Decoded.of(format, EVENTS, file);

        assertThat(decoded.rejects()).isNotEmpty();
        for (int i = decoded.rejects().size() - 1; i >= 0; i--) {
            String[] words = decoded.origins().get(i).split(" ", -1);
            events.subList(Integer.parseInt(words[2]) - 1, Integer.parseInt(words[4]))
                    .clear();
        }
        assertThat(events).hasSizeGreaterThan(15_000);
        assertThat(decoded.rows()).isEqualTo(spelled(EVENTS, events));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "none"})
    void noChangedByteMakesReadingThrowOrSpin(String codec) throws IOException {
        byte[] file = Samples.write(format, EVENTS, events(20), "compression", codec);
        int rejected = 0;
        for (int at = 0; at < file.length; at++) {
            byte[] changed = file.clone();
            changed[at] ^= (byte) (1 << (at % Byte.SIZE));
            Decoded decoded = Decoded.of(format, EVENTS, changed);
            rejected += decoded.rejects().size();
            assertThat(decoded.rows()).hasSizeLessThanOrEqualTo(20);
        }
        assertThat(rejected).isPositive();
    }

    @Test
    void aFailingStoreOrQueryIsNotTakenForDamage() throws IOException {
        Path file = Files.write(folder.resolve("events"), inSections(events(30_000)));

        try (FileChannel channel = FileChannel.open(file)) {
            assertThatThrownBy(() -> readWhile(channel, () -> {
                        throw new IllegalStateException("the query's own");
                    }))
                    .hasMessage("the query's own");
            assertThatThrownBy(() -> readWhile(channel, channel)).isInstanceOf(ClosedChannelException.class);
        }
    }

    private void readWhile(SeekableByteChannel file, Closeable afterChunk) throws IOException {
        RowOutput output = new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                try {
                    afterChunk.close();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void reject(BadRecord record) {
                throw new AssertionError(record.detail());
            }
        };
        format.decoder(EVENTS, EVENTS, Options.NONE, ZoneOffset.UTC).decodeRange(file, 0, Long.MAX_VALUE, "", output);
    }

    @Test
    void typesThatAFileCannotHoldAreRefused() {
        for (DataType type : List.of(new ArrayType(SimpleType.INTERVAL), struct())) {
            assertFails(FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE, () -> format.check(struct("c", type)))
                    .hasMessageContaining("`c`");
        }
        assertFails(ConnectorError.COLUMN_ALREADY_EXISTS, () -> format.check(struct("c", struct("a", INT, "A", INT))));
    }

    @Test
    void everyOptionIsInTheManualWithItsDefault() throws IOException {
        assertThat(Files.readString(Path.of("../../docs/columnar-formats.md")))
                .contains(format.writeOptions().stream()
                        .map(option -> "| `" + option.name() + "` | `" + option.defaultText() + "` |")
                        .toList());
    }
}
