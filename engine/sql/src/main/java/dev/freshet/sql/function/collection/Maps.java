package dev.freshet.sql.function.collection;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.ValueFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that make and read maps. A key is never NULL and never repeats. */
public final class Maps {
    /** Gives the keys and values of one row in turn. */
    private interface Entries {
        /** False if the row's map is null. */
        boolean addTo(@Nullable Object[] row, BiConsumer<@Nullable Object, @Nullable Object> map);
    }

    private Maps() {}

    @SqlFunction(
            name = "map",
            description = "A map of the given keys and values, in turn.",
            example = "map('a', 1, 'b', 2)",
            result = "{a -> 1, b -> 2}")
    static Expression map(CallSite call, Expression... keysAndValues) {
        if (keysAndValues.length % 2 != 0) {
            throw call.wrongCount("a value for each key", keysAndValues.length);
        }
        MapType type = new MapType(
                commonOfAlternate(call, keysAndValues, 0, ExpressionError.CREATE_MAP_KEY_DIFF_TYPES),
                commonOfAlternate(call, keysAndValues, 1, ExpressionError.CREATE_MAP_VALUE_DIFF_TYPES));
        List<Expression> arguments = IntStream.range(0, keysAndValues.length)
                .mapToObj(i -> call.cast(i % 2 == 0 ? type.key() : type.value(), keysAndValues[i]))
                .toList();
        return call.returning(type, arguments).takingNulls().liftAll(building(type, (row, map) -> {
            for (int i = 0; i < row.length; i += 2) {
                map.accept(Elements.normalized(row[i]), row[i + 1]);
            }
            return true;
        }));
    }

    private static DataType commonOfAlternate(CallSite call, Expression[] arguments, int first, ExpressionError error) {
        List<DataType> types = IntStream.range(0, arguments.length / 2)
                .mapToObj(i -> arguments[2 * i + first].type())
                .toList();
        return Coercion.commonType(types, call.conf()).orElseThrow(() -> call.mismatch(error, types));
    }

    @SqlFunction(
            name = "map_from_arrays",
            description = "A map of an array of keys and an array of as many values.",
            example = "map_from_arrays(array('a'), array(1))",
            result = "{a -> 1}")
    static Expression fromArrays(CallSite call, Expression keys, Expression values) {
        MapType type = new MapType(
                call.arrayType(keys).element(), call.arrayType(values).element());
        return call.returning(type, keys, values).liftAll(building(type, (row, map) -> {
            List<?> keyList = (List<?>) Objects.requireNonNull(row[0]);
            List<?> valueList = (List<?>) Objects.requireNonNull(row[1]);
            if (keyList.size() != valueList.size()) {
                throw ExpressionError.INVALID_PARAMETER_VALUE.exception(
                        "`map_from_arrays` was given " + keyList.size() + " keys and " + valueList.size() + " values.");
            }
            IntStream.range(0, keyList.size()).forEach(i -> map.accept(keyList.get(i), valueList.get(i)));
            return true;
        }));
    }

    @SqlFunction(
            name = "map_from_entries",
            description = "A map of an array of structs of a key and a value. NULL if one of them is.",
            example = "map_from_entries(array(struct('a', 1)))",
            result = "{a -> 1}")
    static Expression fromEntries(CallSite call, Expression entries) {
        if (!(call.arrayType(entries).element() instanceof StructType pair) || pair.size() != 2) {
            throw call.unexpected(entries, "an array of structs of two fields");
        }
        MapType type = new MapType(pair.field(0).type(), pair.field(1).type());
        return call.returning(type, entries).liftAll(building(type, (row, map) -> {
            List<?> list = (List<?>) Objects.requireNonNull(row[0]);
            if (list.contains(null)) {
                return false;
            }
            list.stream()
                    .map(Row.class::cast)
                    .forEach(entry -> map.accept(Elements.normalized(entry.get(0)), entry.get(1)));
            return true;
        }));
    }

    @SqlFunction(
            name = "map_concat",
            description = "The entries of all the maps.",
            example = "map_concat(map('a', 1), map('b', 2))",
            result = "{a -> 1, b -> 2}")
    static Expression concat(CallSite call, Expression... maps) {
        List<Expression> arguments = call.unify(List.of(maps));
        MapType type =
                maps.length == 0 ? new MapType(SimpleType.STRING, SimpleType.STRING) : call.mapType(arguments.get(0));
        return call.returning(type, arguments).liftAll(building(type, (row, map) -> {
            Stream.of(row).forEach(part -> ((Map<?, ?>) part).forEach(map));
            return true;
        }));
    }

    private static ValueFunction building(MapType type, Entries entries) {
        MapKeys rules = new MapKeys(type.key());
        return row -> {
            Consumer<@Nullable Object> check = rules.checker();
            Map<Object, @Nullable Object> map = new LinkedHashMap<>();
            boolean isPresent = entries.addTo(row, (key, value) -> {
                check.accept(key);
                map.put(Objects.requireNonNull(key), value);
            });
            return isPresent ? map : null;
        };
    }

    @SqlFunction(
            name = "map_keys",
            description = "The keys, in the order of their insertion.",
            example = "map_keys(map('b', 1, 'a', 2))",
            result = "[b, a]")
    static Expression keys(CallSite call, Expression map) {
        return view(call, map, call.mapType(map).key(), MapColumn::keys);
    }

    @SqlFunction(
            name = "map_values",
            description = "The values, in the order of their keys' insertion.",
            example = "map_values(map('b', 1, 'a', 2))",
            result = "[1, 2]")
    static Expression values(CallSite call, Expression map) {
        return view(call, map, call.mapType(map).value(), MapColumn::values);
    }

    @SqlFunction(
            name = "map_entries",
            description = "The entries, as structs of `key` and `value`.",
            example = "map_entries(map('a', 1))",
            result = "[{a, 1}]")
    static Expression entries(CallSite call, Expression map) {
        MapType type = call.mapType(map);
        StructType entry = StructType.of(new Field("key", type.key()), new Field("value", type.value()));
        return view(
                call,
                map,
                entry,
                maps -> new StructColumn(entry, maps.keys().size(), List.of(maps.keys(), maps.values()), null));
    }

    private static Expression view(
            CallSite call, Expression map, DataType element, Function<MapColumn, Column> elements) {
        ArrayType type = new ArrayType(element);
        return call.returning(type, map).kernel(in -> {
            MapColumn maps = (MapColumn) in.column(0);
            return new ArrayColumn(type, in.size(), elements.apply(maps), maps.starts(), maps.ends(), in.nulls());
        });
    }

    @SqlFunction(
            name = "map_contains_key",
            description = "Whether the map has the key.",
            example = "map_contains_key(map('a', NULL), 'a')",
            result = "true")
    static Expression containsKey(CallSite call, Expression map, Expression key) {
        return call.returning(SimpleType.BOOLEAN, Subscripts.withCommonKey(call, map, key))
                .kernel(in -> {
                    int[] found = Subscripts.findKeys(in);
                    return Kernels.test(in, row -> found[row] >= 0);
                });
    }
}
