package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.function.collection.MapKeys;
import dev.freshet.sql.kernel.NullMasks;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The higher-order functions of maps. */
public final class MapLambdas {
    /** Makes the result from the entries of a chunk, and the lambda's value for each. */
    private interface Assembly {
        Column of(Slots slots, Body.Argument keys, Body.Argument values, Column results);
    }

    private MapLambdas() {}

    @SqlFunction(
            name = "map_filter",
            description = "The entries for whose key and value the lambda is true.",
            example = "map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)",
            result = "{b -> 2}")
    static Expression filter(CallSite call, Expression map, Expression lambda) {
        Expression condition = LambdaParameters.condition(call, lambda);
        return overEntries(call, call.mapType(map), map, condition, (slots, keys, values, results) -> {
            BooleanColumn keep = (BooleanColumn) results;
            return slots.where(keep).maps(Slots.kept(keys, keep), Slots.kept(values, keep));
        });
    }

    @SqlFunction(
            name = "transform_keys",
            description = "The map with each key replaced by the lambda's value for that key and its value.",
            example = "transform_keys(map('a', 1), (k, v) -> upper(k))",
            result = "{A -> 1}")
    static Expression transformKeys(CallSite call, Expression map, Expression lambda) {
        MapKeys rules = new MapKeys(lambda.type());
        MapType type = new MapType(lambda.type(), call.mapType(map).value());
        return overEntries(call, type, map, lambda, (slots, keys, values, results) -> {
            for (int row = 0; row < slots.starts.length; row++) {
                Consumer<@Nullable Object> check = rules.checker();
                for (int slot = slots.starts[row]; slot < slots.ends[row]; slot++) {
                    check.accept(results.get(slot));
                }
            }
            return slots.maps(results, values.take(0, slots.count()));
        });
    }

    @SqlFunction(
            name = "transform_values",
            description = "The map with each value replaced by the lambda's value for its key and that value.",
            example = "transform_values(map('a', 1), (k, v) -> v + 1)",
            result = "{a -> 2}")
    static Expression transformValues(CallSite call, Expression map, Expression lambda) {
        MapType type = new MapType(call.mapType(map).key(), lambda.type());
        return overEntries(
                call,
                type,
                map,
                lambda,
                (slots, keys, values, results) -> slots.maps(keys.take(0, slots.count()), results));
    }

    private static Expression overEntries(
            CallSite call, MapType type, Expression map, Expression lambda, Assembly assembly) {
        return call.returning(type, map, lambda).takingNulls().perThread((resolved, context) -> {
            Body body = new Body(resolved, 1, context);
            return in -> {
                MapColumn maps = (MapColumn) in.column(0);
                ArrayColumn keyArrays = new ArrayColumn(
                        new ArrayType(maps.keys().type()),
                        in.size(),
                        maps.keys(),
                        maps.starts(),
                        maps.ends(),
                        maps.nulls());
                Slots slots = Slots.of(keyArrays);
                Body.Argument keys = slots.elements(keyArrays);
                Body.Argument values = new Body.Argument(maps.values(), keys.rows());
                return assembly.of(slots, keys, values, slots.apply(body.over(in.column(1)), keys, values));
            };
        });
    }

    @SqlFunction(
            name = "map_zip_with",
            description =
                    "For each key of either map, the lambda's value for the key and its two values. A missing value is NULL.",
            example = "map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> coalesce(x, 0) + y)",
            result = "{a -> 3, b -> 3}")
    static Expression zipWith(CallSite call, Expression left, Expression right, Expression lambda) {
        DataType key = LambdaParameters.commonKey(call, left, right);
        Comparator<Object> order = call.order(key);
        return call.returning(
                        new MapType(key, lambda.type()),
                        call.cast(new MapType(key, call.mapType(left).value()), left),
                        call.cast(new MapType(key, call.mapType(right).value()), right),
                        lambda)
                .takingNulls()
                .perThread((resolved, context) -> {
                    Body body = new Body(resolved, 2, context);
                    return in ->
                            zip((MapColumn) in.column(0), (MapColumn) in.column(1), order, body.over(in.column(2)));
                });
    }

    private static Column zip(MapColumn left, MapColumn right, Comparator<Object> order, Body.Closure body) {
        boolean[] nulls = NullMasks.union(left.nulls(), right.nulls(), left.size());
        ColumnBuilder keys = ColumnBuilder.of(left.keys().type(), left.size());
        IntStream.Builder lefts = IntStream.builder();
        IntStream.Builder rights = IntStream.builder();
        Slots slots = new Slots(left.size(), nulls, row -> {
            int before = keys.size();
            Map<@Nullable Object, Integer> unmatched = new TreeMap<>(order);
            for (int entry = right.starts()[row]; entry < right.ends()[row]; entry++) {
                unmatched.putIfAbsent(right.keys().get(entry), entry);
            }
            for (int entry = left.starts()[row]; entry < left.ends()[row]; entry++) {
                keys.appendFrom(left.keys(), entry);
                lefts.add(entry);
                rights.add(
                        Objects.requireNonNullElse(unmatched.remove(left.keys().get(entry)), -1));
            }
            unmatched.values().stream().sorted().forEach(entry -> {
                keys.appendFrom(right.keys(), entry);
                lefts.add(-1);
                rights.add(entry);
            });
            return keys.size() - before;
        });
        Column allKeys = keys.build();
        Column values = slots.apply(
                body,
                Body.Argument.of(allKeys),
                new Body.Argument(left.values(), lefts.build().toArray()),
                new Body.Argument(right.values(), rights.build().toArray()));
        return slots.maps(allKeys, values);
    }
}
