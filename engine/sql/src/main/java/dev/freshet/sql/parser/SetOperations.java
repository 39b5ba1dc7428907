package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Select;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Builds a chain of UNION, INTERSECT and EXCEPT. INTERSECT binds tightest, and the others go from left to right. */
final class SetOperations {
    /** The operands of the UNIONs since the last EXCEPT. */
    private final List<From> united = new ArrayList<>();

    /** A UNION without ALL removes the duplicates from all that comes before it, so only the last one counts. */
    private int distinctInputs;

    private Position firstUnion;

    private SetOperations(From first) {
        united.add(first);
        firstUnion = first.position();
    }

    static Select build(
            Select first, SqlParser.QueryContext context, Function<SqlParser.QueryPrimaryContext, Select> primaries) {

        if (context.setOperation().isEmpty()) {
            return first;
        }
        Deque<From> operands = new ArrayDeque<>(List.of(asInput(first)));
        List<SqlParser.SetOperationContext> looser = new ArrayList<>();
        for (SqlParser.SetOperationContext operation : context.setOperation()) {
            From operand = asInput(primaries.apply(operation.queryPrimary()));
            if (operation.INTERSECT() == null) {
                looser.add(operation);
                operands.add(operand);
            } else {
                operands.add(compared(operation, operands.removeLast(), operand));
            }
        }
        SetOperations chain = new SetOperations(operands.remove());
        looser.forEach(operation -> chain.add(operation, operands.remove()));
        return chain.finish();
    }

    /** The result's columns belong to no table, but ORDER BY may still spell one as the first query does: {@code t.a}. */
    static List<Query.SortItem> overResult(List<Query.SortItem> keys, Select first, SqlParser.QueryContext context) {
        if (context.setOperation().isEmpty()) {
            return keys;
        }
        Set<String> selected = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Term item : first.items()) {
            if (item instanceof Term.Name name) {
                selected.add(String.join(".", name.parts()));
            }
        }
        return keys.stream()
                .map(key -> key.term() instanceof Term.Name name && selected.contains(String.join(".", name.parts()))
                        ? new Query.SortItem(
                                new Term.Name(name.position(), List.of(name.last())), key.ascending(), key.nullsFirst())
                        : key)
                .toList();
    }

    /** A SELECT *. */
    static Select everything(Position position, From from, boolean distinct) {
        Term star = new Term.Star(position, List.of(), List.of());
        return new Select(position, distinct, List.of(star), from, null, List.of(), null);
    }

    private void add(SqlParser.SetOperationContext operation, From operand) {
        if (operation.UNION() == null) {
            From left = united.size() == 1 ? united.get(0) : asInput(finish());
            united.clear();
            united.add(compared(operation, left, operand));
            distinctInputs = 0;
            return;
        }
        firstUnion = united.size() == 1 ? Tokens.position(operation) : firstUnion;
        united.add(operand);
        distinctInputs = operation.ALL() == null ? united.size() : distinctInputs;
    }

    private Select finish() {
        if (united.size() == 1) {
            return everything(united.get(0).position(), united.get(0), false);
        }
        List<From> inputs = new ArrayList<>(united.subList(distinctInputs, united.size()));
        if (distinctInputs > 0) {
            Select distinct = everything(
                    firstUnion, new From.Union(firstUnion, List.copyOf(united.subList(0, distinctInputs))), true);
            if (inputs.isEmpty()) {
                return distinct;
            }
            inputs.add(0, asInput(distinct));
        }
        return everything(firstUnion, new From.Union(firstUnion, inputs), false);
    }

    private static From compared(SqlParser.SetOperationContext operation, From left, From right) {
        return new From.Compared(
                Tokens.position(operation), operation.INTERSECT() != null, operation.ALL() != null, left, right);
    }

    private static From asInput(Select select) {
        return new From.Subquery(
                select.position(), new Query(select.position(), List.of(), select, List.of(), null, null));
    }
}
