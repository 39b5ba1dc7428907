package dev.freshet.connectors.socket;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.Definitions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table format {@code socket}. */
public final class SocketSourceProvider implements SourceProvider {
    private static final Field VALUE = new Field("value", SimpleType.STRING);
    private static final Field TIMESTAMP = new Field("timestamp", SimpleType.TIMESTAMP);

    private static final Option<String> HOST =
            Option.text("host", "The host to connect to.").withKind(Option.Kind.RESTRICTED);
    private static final Option<Long> PORT =
            Option.number("port", "The port to connect to.", 1, 65_535).withKind(Option.Kind.RESTRICTED);
    private static final Option<Boolean> INCLUDE_TIMESTAMP = Option.flag(
                    "includeTimestamp", "Whether to add the column `timestamp`, the time at which a line arrived.")
            .withDefault("false");

    @Override
    public String format() {
        return "socket";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(HOST, PORT, INCLUDE_TIMESTAMP, BadRecordPolicy.ON_BAD_RECORD);
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        options.get(HOST);
        options.get(PORT);
        StructType schema = options.get(INCLUDE_TIMESTAMP) ? StructType.of(VALUE, TIMESTAMP) : StructType.of(VALUE);
        return Definitions.fixedSchema(schema, declared, "socket table");
    }

    @Override
    public Source open(SourceContext context) {
        Options options = context.table().options();
        return new SocketSource(context, options.get(HOST), options.get(PORT).intValue());
    }

    @Override
    public Source openBounded(SourceContext context) {
        throw Definitions.streamOnly(context.table());
    }
}
