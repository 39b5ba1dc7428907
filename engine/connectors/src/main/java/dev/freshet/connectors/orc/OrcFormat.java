package dev.freshet.connectors.orc;

import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarDecoder;
import dev.freshet.connectors.columnar.ColumnarFormat;
import dev.freshet.connectors.columnar.FileBytes;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;

/** ORC files, laid out as Spark lays them out. */
public final class OrcFormat extends ColumnarFormat {
    private static final Option<Compression> COMPRESSION = Option.choice(
                    "compression", "How the streams of a file are compressed.", Compression.class)
            .withDefault("zstd");
    private static final Option<Long> STRIPE_SIZE = sectionSize("orc.stripe.size", "a stripe");

    @Override
    public String name() {
        return "orc";
    }

    @Override
    public List<Option<?>> writeOptions() {
        return List.of(COMPRESSION, STRIPE_SIZE);
    }

    @Override
    public String fileExtension(Options options) {
        Compression compression = options.get(COMPRESSION);
        return compression.isNone() ? ".orc" : "." + compression.name().toLowerCase(Locale.ROOT) + ".orc";
    }

    @Override
    protected boolean holdsVoid() {
        return false;
    }

    @Override
    protected StructType declaredSchema(FileBytes file) throws IOException {
        return new Stripes(file).schema();
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        return new ColumnarDecoder(file -> new Stripes(file).sections(tableSchema, readSchema));
    }

    @Override
    public Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        check(schema);
        return new OrcEncoder(schema, options.get(COMPRESSION), options.get(STRIPE_SIZE));
    }
}
