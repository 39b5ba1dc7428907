package dev.freshet.sql.aggregate;

import dev.freshet.api.type.Row;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The equality, hash and size of plain values. Equality is that of grouping: NaN equals NaN, and the zeros are equal. */
final class PlainValues {
    private static final int OBJECT_BYTES = 24;
    private static final int HOLDER_BYTES = 64;
    private static final int REFERENCE_BYTES = 4;
    private static final long ODD_MULTIPLIER = 0xBF58476D1CE4E5B9L;

    private PlainValues() {}

    /** An object whose {@code equals} and {@code hashCode} are the value's as SQL sees it. */
    static @Nullable Object key(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            return ((Number) value).doubleValue() + 0.0;
        }
        if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros();
        }
        if (value instanceof Row row) {
            return key(row.values());
        }
        if (value instanceof List<?> list) {
            List<@Nullable Object> keys = new ArrayList<>(list.size());
            list.forEach(element -> keys.add(key(element)));
            return keys;
        }
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> keys = new HashMap<>();
            map.forEach((name, element) -> keys.put(key(name), key(element)));
            return keys;
        }
        return value;
    }

    /** Equal for equal {@link #key}s. A list's own hash would not do: a million pairs of small numbers share 32,000. */
    static long hash(@Nullable Object value) {
        if (value instanceof Row row) {
            return hash(row.values());
        }
        if (!(value instanceof List<?> list)) {
            return Objects.hashCode(key(value));
        }
        long hash = 1;
        for (Object element : list) {
            hash = Long.rotateLeft(hash * ODD_MULTIPLIER, Integer.SIZE) + hash(element);
        }
        return hash;
    }

    /** The value with 0.0 for -0.0, in arrays and structs too. */
    static @Nullable Object withoutNegativeZeros(@Nullable Object value) {
        if (value instanceof Double number) {
            return number + 0.0;
        }
        if (value instanceof Float number) {
            return number + 0.0f;
        }
        if (value instanceof Row row) {
            return Row.of(
                    row.values().stream().map(PlainValues::withoutNegativeZeros).toArray());
        }
        return value instanceof List<?> list
                ? list.stream().map(PlainValues::withoutNegativeZeros).toList()
                : value;
    }

    /** The heap that a value holds, roughly. */
    static long bytes(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return 0;
        }
        if (value instanceof String text) {
            return 2L * (OBJECT_BYTES + text.length());
        }
        if (value instanceof byte[] bytes) {
            return (long) OBJECT_BYTES + bytes.length;
        }
        if (value instanceof Row row) {
            return bytes(row.values());
        }
        if (value instanceof Map<?, ?> map) {
            return bytes(map.keySet()) + bytes(map.values()) + 2L * OBJECT_BYTES * map.size();
        }
        if (value instanceof Collection<?> elements) {
            long bytes = HOLDER_BYTES;
            for (Object element : elements) {
                bytes += REFERENCE_BYTES + bytes(element);
            }
            return bytes;
        }
        return value instanceof BigDecimal || value instanceof LocalDateTime
                ? OBJECT_BYTES + HOLDER_BYTES
                : OBJECT_BYTES;
    }
}
