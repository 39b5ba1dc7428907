package dev.freshet.sql.function.collection;

import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.order.ValueOrder;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rules for the keys of a map: their type has an order, and none is NULL or occurs twice. */
public final class MapKeys {
    private final DataType type;
    private final Comparator<Object> order;

    public MapKeys(DataType type) {
        if (!RowComparator.isOrderable(type)) {
            throw ExpressionError.INVALID_MAP_KEY_TYPE.exception("The keys of a map cannot be " + type.sql() + ".");
        }
        this.type = type;
        order = ValueOrder.of(type);
    }

    /** Takes the keys of one map in turn, and refuses the first that breaks a rule. */
    public Consumer<@Nullable Object> checker() {
        Set<Object> seen = new TreeSet<>(order);
        return key -> {
            if (key == null) {
                throw ExpressionError.NULL_MAP_KEY.exception("The key of a map cannot be NULL.");
            }
            if (!seen.add(key)) {
                throw ExpressionError.DUPLICATED_MAP_KEY.exception("The key "
                        + ExpressionError.quote(new Literal(key, type).sql()) + " would occur twice in one map.");
            }
        };
    }
}
