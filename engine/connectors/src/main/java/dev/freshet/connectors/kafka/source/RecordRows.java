package dev.freshet.connectors.kafka.source;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.Decoders;
import dev.freshet.connectors.MessageRows;
import dev.freshet.connectors.kafka.ValueFormats;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns Kafka's records into rows of the read schema: raw columns, the fields of each value, or both. */
final class RecordRows {
    private final StructType readSchema;
    private final StructType valueSchema;
    private final Optional<Decoders> decoders;

    /** By the columns of the read schema; null for one that comes from the value. */
    private final @Nullable RawColumn[] rawColumns;

    /** Some records, handed over in order. */
    interface Records {
        void forEach(Consumer<ConsumerRecord<byte[], byte[]>> action);
    }

    RecordRows(SourceContext context) {
        Options options = context.table().options();
        MetadataColumns metadata = new MetadataColumns(options);
        StructType written = metadata.remainderOf(context.table().schema());
        readSchema = context.readSchema();
        valueSchema = metadata.remainderOf(readSchema);
        decoders = ValueFormats.open(options, List.of())
                .map(format -> new Decoders(() -> format.decoder(written, valueSchema, options, context.timeZone())));
        rawColumns = new RawColumn[readSchema.size()];
        for (int index = 0; index < rawColumns.length; index++) {
            String name = readSchema.field(index).name();
            rawColumns[index] = decoders.isPresent() ? metadata.named(name).orElse(null) : RawColumn.named(name);
        }
    }

    /** Converts the records of one split, on any thread. */
    void convert(long expectedCount, Records records, RowOutput output) {
        MessageRows rows = new MessageRows(readSchema, expectedCount, output);
        if (decoders.isPresent()) {
            Decoder decoder = decoders.get().borrow();
            records.forEach(new Decoding(decoder, rows)::append);
            decoders.get().giveBack(decoder);
        } else {
            records.forEach(record -> finishRow(record, rows));
        }
        rows.flush();
    }

    private void finishRow(ConsumerRecord<byte[], byte[]> record, MessageRows rows) {
        StructBuilder row = rows.builder();
        for (int index = 0; index < rawColumns.length; index++) {
            RawColumn column = rawColumns[index];
            if (column != null) {
                column.append(record, row.field(index));
            }
        }
        row.endRow();
        rows.appended(Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize()));
    }

    private final class Decoding {
        private final Decoder decoder;
        private final MessageRows rows;
        private @Nullable StructBuilder whole;
        private @Nullable StructBuilder values;

        Decoding(Decoder decoder, MessageRows rows) {
            this.decoder = decoder;
            this.rows = rows;
        }

        void append(ConsumerRecord<byte[], byte[]> record) {
            byte[] value = record.value();
            if (value == null) {
                // A tombstone is null in every column, as from_json of the raw value would be.
                values().appendNull();
                finishRow(record, rows);
                return;
            }
            String problem = decoder.decodeMessage(value, 0, value.length, values());
            if (problem == null) {
                finishRow(record, rows);
            } else {
                String origin =
                        "topic " + record.topic() + ", partition " + record.partition() + ", offset " + record.offset();
                rows.reject(value, 0, value.length, origin, problem);
            }
        }

        /** A view of the value's columns in the chunk that is being built. */
        private StructBuilder values() {
            StructBuilder current = rows.builder();
            if (values == null || current != whole) {
                whole = current;
                values = new StructBuilder(
                        valueSchema,
                        IntStream.range(0, rawColumns.length)
                                .filter(index -> rawColumns[index] == null)
                                .mapToObj(current::field)
                                .toArray(ColumnBuilder[]::new));
            }
            return values;
        }
    }
}
