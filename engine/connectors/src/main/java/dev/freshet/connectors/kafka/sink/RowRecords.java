package dev.freshet.connectors.kafka.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import java.time.ZoneId;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Turns rows into Kafka's records, on one thread. */
interface RowRecords {
    ProducerRecord<byte[], byte[]> recordOf(Chunk chunk, int row);

    /** Whole rows in the {@code valueFormat}, or else Spark's columns. Refuses a schema that suits neither. */
    static RowRecords of(Optional<Format> valueFormat, Options options, StructType schema, ZoneId timeZone) {
        if (valueFormat.isPresent()) {
            return new WholeRows(valueFormat.get(), options, schema, timeZone);
        }
        if (options.find(WholeRows.KEY_COLUMN).isPresent()) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "`keyColumn` goes with a `valueFormat`. Without one, select the key AS key.");
        }
        return new RecordColumns(schema, options.find(KafkaSinkProvider.TOPIC));
    }
}
