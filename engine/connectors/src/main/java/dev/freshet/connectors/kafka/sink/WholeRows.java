package dev.freshet.connectors.kafka.sink;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Makes each row a value in a record format, with one of its columns as the key if that is asked for. */
final class WholeRows implements RowRecords {
    static final Option<String> KEY_COLUMN =
            Option.text("keyColumn", "With a `valueFormat`, the column that is each record's key.");
    static final Option<Boolean> KEY_IN_VALUE = Option.flag(
                    "keyInValue", "Whether the `keyColumn` is also part of the value.")
            .withDefault("true");

    private static final int NONE = -1;
    private static final Set<DataType> KEY_TYPES = Set.of(
            SimpleType.STRING,
            SimpleType.BINARY,
            SimpleType.TINYINT,
            SimpleType.SMALLINT,
            SimpleType.INT,
            SimpleType.BIGINT);

    private final String topic;
    private final int key;
    private final int leftOut;
    private final Encoder encoder;
    private @Nullable Chunk lastChunk;
    private @Nullable Chunk lastValues;

    WholeRows(Format format, Options options, StructType schema, ZoneId timeZone) {
        Definitions.requireDistinctNames(schema.names(), "Give each column a name of its own with AS.");
        topic = options.get(KafkaSinkProvider.TOPIC);
        key = options.find(KEY_COLUMN).map(name -> keyIndex(schema, name)).orElse(NONE);
        leftOut = options.get(KEY_IN_VALUE) ? NONE : key;
        StructType values = new StructType(ofValue(schema.fields()));
        format.check(values);
        encoder = format.encoder(values, options, timeZone);
    }

    private static int keyIndex(StructType schema, String name) {
        int index = schema.indexOf(name);
        if (index == NONE) {
            throw new FreshetException(
                    ConnectorError.KAFKA_INVALID_RECORD,
                    "The `keyColumn` `" + name + "` is not a column of the query."
                            + Suggestions.didYouMean(name, schema.names()));
        }
        if (!KEY_TYPES.contains(schema.field(index).type())) {
            throw new FreshetException(
                    ConnectorError.KAFKA_INVALID_RECORD,
                    "The `keyColumn` `" + name + "` must be a string, binary or a whole number, not "
                            + schema.field(index).type().sql() + ". Convert it with CAST or to_json.");
        }
        return index;
    }

    private <T> List<T> ofValue(List<T> columns) {
        List<T> kept = new ArrayList<>(columns);
        if (leftOut != NONE) {
            kept.remove(leftOut);
        }
        return kept;
    }

    @Override
    public ProducerRecord<byte[], byte[]> recordOf(Chunk chunk, int row) {
        if (lastValues == null || !chunk.equals(lastChunk)) {
            lastChunk = chunk;
            lastValues = new Chunk(chunk.size(), ofValue(chunk.columns()));
        }
        return new ProducerRecord<>(topic, keyOf(chunk, row), encoder.encodeMessage(lastValues, row));
    }

    private byte @Nullable [] keyOf(Chunk chunk, int row) {
        if (key == NONE || chunk.column(key).isNull(row)) {
            return null;
        }
        return chunk.column(key) instanceof LongColumn numbers
                ? Long.toString(numbers.values()[row]).getBytes(StandardCharsets.UTF_8)
                : ((BytesColumn) chunk.column(key)).copyOfBytes(row);
    }
}
