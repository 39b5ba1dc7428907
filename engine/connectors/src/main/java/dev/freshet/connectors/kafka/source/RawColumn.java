package dev.freshet.connectors.kafka.source;

import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** The columns of a table without a value format, in Spark's order. */
enum RawColumn {
    KEY,
    VALUE,
    TOPIC,
    PARTITION,
    OFFSET,
    TIMESTAMP,
    TIMESTAMP_TYPE,
    HEADERS;

    Field field() {
        return switch (this) {
            case KEY -> new Field("key", SimpleType.BINARY);
            case VALUE -> new Field("value", SimpleType.BINARY);
            case TOPIC -> new Field("topic", SimpleType.STRING);
            case PARTITION -> new Field("partition", SimpleType.INT);
            case OFFSET -> new Field("offset", SimpleType.BIGINT);
            case TIMESTAMP -> new Field("timestamp", SimpleType.TIMESTAMP);
            case TIMESTAMP_TYPE -> new Field("timestampType", SimpleType.INT);
            case HEADERS ->
                new Field("headers", new ArrayType(StructType.of(new Field("key", SimpleType.STRING), VALUE.field())));
        };
    }

    static StructType schema(boolean includeHeaders) {
        return new StructType(Stream.of(values())
                .filter(column -> column != HEADERS || includeHeaders)
                .map(RawColumn::field)
                .toList());
    }

    static RawColumn named(String name) {
        return Stream.of(values())
                .filter(column -> column.field().name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow();
    }

    void append(ConsumerRecord<byte[], byte[]> record, ColumnBuilder column) {
        switch (this) {
            case KEY -> column.appendValue(record.key());
            case VALUE -> column.appendValue(record.value());
            case TOPIC -> column.appendValue(record.topic());
            case PARTITION -> ((LongBuilder) column).append(record.partition());
            case OFFSET -> ((LongBuilder) column).append(record.offset());
            case TIMESTAMP -> appendMillis(record.timestamp(), (LongBuilder) column);
            case TIMESTAMP_TYPE -> ((LongBuilder) column).append(record.timestampType().id);
            case HEADERS -> appendHeaders(record.headers().toArray(), (ArrayBuilder) column);
        }
    }

    /** A producer can give any number as the time, and one that is no timestamp must not stop the query. */
    private static void appendMillis(long millis, LongBuilder column) {
        if (millis > Long.MAX_VALUE / Micros.PER_MILLI || millis < Long.MIN_VALUE / Micros.PER_MILLI) {
            column.appendNull();
        } else {
            column.append(millis * Micros.PER_MILLI);
        }
    }

    /** A record without headers has null, as in Spark. The query may read just one of a header's two fields. */
    private static void appendHeaders(Header[] headers, ArrayBuilder column) {
        if (headers.length == 0) {
            column.appendNull();
            return;
        }
        StructBuilder elements = (StructBuilder) column.elements();
        int fields = ((StructType) elements.type()).size();
        for (Header header : headers) {
            for (int index = 0; index < fields; index++) {
                ColumnBuilder field = elements.field(index);
                field.appendValue(field.type() == SimpleType.STRING ? header.key() : header.value());
            }
            elements.endRow();
        }
        column.endRow();
    }
}
