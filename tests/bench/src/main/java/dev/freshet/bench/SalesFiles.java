package dev.freshet.bench;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the Parquet tables of the one-off benchmark: sales, and a twentieth as many customers. */
final class SalesFiles {
    static final String SALES_COLUMNS =
            "id BIGINT, customer BIGINT, product INT, channel STRING, quantity INT, cents BIGINT, sold_on DATE";

    private static final int FILES = 8;
    private static final List<String> CHANNELS = List.of("web", "store", "phone", "partner", "kiosk");
    private static final LocalDate FIRST_DAY = LocalDate.of(2024, 1, 1);

    private static final StructType SALES = StructType.of(
            new Field("id", SimpleType.BIGINT),
            new Field("customer", SimpleType.BIGINT),
            new Field("product", SimpleType.INT),
            new Field("channel", SimpleType.STRING),
            new Field("quantity", SimpleType.INT),
            new Field("cents", SimpleType.BIGINT),
            new Field("sold_on", SimpleType.DATE));
    private static final StructType CUSTOMERS =
            StructType.of(new Field("customer", SimpleType.BIGINT), new Field("country", SimpleType.STRING));

    private SalesFiles() {}

    /** Returns the tables, as bodies for the REST API. */
    static List<Map<String, Object>> write(Path folder, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int customers = rows / 20;
        write(
                folder.resolve("sales"),
                SALES,
                rows,
                id -> Row.of(
                        (long) id,
                        random.nextLong(customers),
                        random.nextInt(10_000),
                        CHANNELS.get(random.nextInt(CHANNELS.size())),
                        random.nextInt(1, 20),
                        random.nextLong(100, 1_000_000),
                        FIRST_DAY.plusDays(random.nextInt(730))));
        write(
                folder.resolve("customers"),
                CUSTOMERS,
                customers,
                id -> Row.of((long) id, "country " + random.nextInt(200)));
        return List.of(
                table("sales", SALES_COLUMNS, folder.resolve("sales")),
                table("customers", "customer BIGINT, country STRING", folder.resolve("customers")));
    }

    static Map<String, Object> table(String name, String schema, Path folder) {
        return Map.of(
                "name",
                name,
                "format",
                "parquet",
                "static",
                true,
                "schema",
                schema,
                "options",
                Map.of("path", folder.toString()));
    }

    /** The ids in a folder of sales, as a hash that depends on their order. Files are read by name. */
    static OutputDigest idsInOrder(Path folder) throws IOException {
        Decoder decoder = parquet().decoder(SALES, StructType.of(SALES.field(0)), Options.NONE, ZoneOffset.UTC);
        long[] countAndHash = new long[2];
        RowOutput hasher = new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                long[] ids = ((LongColumn) chunk.column(0)).values();
                for (int row = 0; row < chunk.size(); row++) {
                    countAndHash[1] = countAndHash[1] * 0x9E3779B97F4A7C15L + ids[row];
                }
                countAndHash[0] += chunk.size();
            }

            @Override
            public void reject(BadRecord record) {
                throw record.toException();
            }
        };
        try (Stream<Path> files = Files.list(folder)) {
            for (Path path : files.filter(file -> file.getFileName().toString().matches("[^._].*"))
                    .sorted()
                    .toList()) {
                try (FileChannel file = FileChannel.open(path)) {
                    decoder.decodeRange(file, 0, file.size(), path.toString(), hasher);
                }
            }
        }
        return new OutputDigest(countAndHash[0], BigInteger.valueOf(countAndHash[1]));
    }

    private static void write(Path folder, StructType schema, int rows, IntFunction<Row> rowOf) throws IOException {
        Files.createDirectories(folder);
        for (int file = 0; file < FILES; file++) {
            int end = (int) ((long) rows * (file + 1) / FILES);
            Encoder encoder = parquet().encoder(schema, Options.NONE, ZoneOffset.UTC);
            try (OutputStream out = Files.newOutputStream(folder.resolve("part-" + file + ".parquet"))) {
                encoder.begin(out);
                for (int from = (int) ((long) rows * file / FILES); from < end; from += Chunk.TARGET_ROWS) {
                    encoder.encode(
                            Chunk.of(
                                    schema,
                                    IntStream.range(from, Math.min(end, from + Chunk.TARGET_ROWS))
                                            .mapToObj(rowOf)
                                            .toList()),
                            out);
                }
                encoder.end(out);
            }
        }
    }

    private static Format parquet() {
        return Plugins.load(SalesFiles.class.getClassLoader()).format("parquet");
    }
}
