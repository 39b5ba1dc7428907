package dev.freshet.connectors.http;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.RecordFormats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table format {@code http}. Its options say how the control plane reads the bodies that are pushed. */
public final class HttpSourceProvider implements SourceProvider {
    @Override
    public String format() {
        return "http";
    }

    @Override
    public List<Option<?>> options() {
        return RecordFormats.withOptions(List.of(), Format::readOptions, "json", "csv");
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        StructType schema = Definitions.requireSchema(declared, "table of format http");
        RecordFormats.named("json").checkTable(schema, options);
        if (BadRecordPolicy.of(options) == BadRecordPolicy.DROP) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "A push is stored whole or refused whole, so a table of format http drops no rows. To keep bad ones,"
                            + " set `mode` to PERMISSIVE and add the column `_corrupt_record STRING`.");
        }
        return schema;
    }

    @Override
    public boolean supportsContinuous() {
        return true;
    }

    @Override
    public Source open(SourceContext context) {
        return new HttpSource(context);
    }
}
