package dev.freshet.connectors.parquet;

import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarDecoder;
import dev.freshet.connectors.columnar.ColumnarFormat;
import dev.freshet.connectors.columnar.FileBytes;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;

/** Parquet files, laid out as Spark lays them out. */
public final class ParquetFormat extends ColumnarFormat {
    private static final Option<Compression> COMPRESSION = Option.choice(
                    "compression", "How the pages of a file are compressed.", Compression.class)
            .withDefault("snappy");
    private static final Option<TimestampLayout> TIMESTAMPS = Option.choice(
                    "outputTimestampType", "How a timestamp is stored.", TimestampLayout.class)
            .withDefault("timestamp_micros");
    private static final Option<Long> ROW_GROUP_SIZE = sectionSize("parquet.block.size", "a row group");

    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public List<Option<?>> writeOptions() {
        return List.of(COMPRESSION, TIMESTAMPS, ROW_GROUP_SIZE);
    }

    @Override
    public String fileExtension(Options options) {
        return options.get(COMPRESSION).extension() + ".parquet";
    }

    @Override
    protected boolean holdsVoid() {
        return true;
    }

    @Override
    protected StructType declaredSchema(FileBytes file) throws IOException {
        return Footer.read(file).schema();
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        return decoder(tableSchema, readSchema, options, timeZone, RowFilter.ALL);
    }

    @Override
    public Decoder decoder(
            StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone, RowFilter filter) {
        return new ColumnarDecoder(file -> new ParquetFile(file, tableSchema, readSchema, filter).rowGroups());
    }

    @Override
    public Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        check(schema);
        return new ParquetEncoder(
                schema, options.get(COMPRESSION), options.get(TIMESTAMPS), options.get(ROW_GROUP_SIZE));
    }
}
