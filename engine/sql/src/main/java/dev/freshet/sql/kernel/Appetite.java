package dev.freshet.sql.kernel;

import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Effort;
import java.util.List;
import java.util.Set;

/** How the work of a function grows with the size of its arguments, for {@link Effort}. */
enum Appetite {
    /** It looks at a small part of a value, however large that is. */
    GLANCES,
    READS,
    /** It may compare much of one string at every place in another. */
    SEARCHES;

    private static final Set<String> GLANCING = Set.of("size", "cardinality", "array_size", "isnull", "isnotnull");
    private static final Set<String> INDEXING = Set.of("subscript", "get", "element_at", "try_element_at");
    private static final Set<String> SEARCHING = Set.of(
            "contains",
            "instr",
            "locate",
            "position",
            "find_in_set",
            "replace",
            "translate",
            "split_part",
            "substring_index",
            "trim",
            "btrim",
            "ltrim",
            "rtrim");

    /** Even at its worst, a search for anything shorter costs little more than reading. */
    private static final int SHORT_LENGTH = 32;

    /** The worst case is rare, and is met several bytes at a time. */
    private static final int COMPARISONS_PER_STEP = 4;

    static Appetite of(Call call) {
        String name = call.function().name();
        if (GLANCING.contains(name)
                || (INDEXING.contains(name) && call.arguments().get(0).type() instanceof ArrayType)) {
            return GLANCES;
        }
        return SEARCHING.contains(name) && call.arguments().size() > 1 ? SEARCHES : READS;
    }

    /** The steps that come on top of reading the arguments once. */
    long extraSteps(List<Column> arguments) {
        long steps = 0;
        for (int row = 0; this == SEARCHES && row < arguments.get(0).size(); row++) {
            long first = Footprint.ofRow(arguments.get(0), row);
            long second = Footprint.ofRow(arguments.get(1), row);
            steps += Math.min(first, second) > SHORT_LENGTH ? first * second / COMPARISONS_PER_STEP : 0;
        }
        return steps;
    }
}
