package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The WITH queries that are in reach. Each sees only those before it, so none can read itself. In a subquery of an expression, the columns of the enclosing query are in reach too. */
final class WithQueries {
    static final WithQueries NONE = new WithQueries(null, List.of(), Map.of(), 0, new BitSet(), null);

    private final @Nullable WithQueries enclosing;
    private final List<Query.Named> clause;
    private final Map<String, Integer> indexes;
    private final int visible;
    private final BitSet used;
    private final @Nullable Resolver outer;

    /** A WITH query, and the ones that its own text may name. */
    record Definition(Query.Named named, WithQueries reach) {}

    private WithQueries(
            @Nullable WithQueries enclosing,
            List<Query.Named> clause,
            Map<String, Integer> indexes,
            int visible,
            BitSet used,
            @Nullable Resolver outer) {
        this.enclosing = enclosing;
        this.clause = clause;
        this.indexes = indexes;
        this.visible = visible;
        this.used = used;
        this.outer = outer;
    }

    WithQueries and(List<Query.Named> inner) {
        Map<String, Integer> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < inner.size(); i++) {
            byName.put(inner.get(i).name(), i);
        }
        return new WithQueries(this, inner, byName, inner.size(), new BitSet(), outer);
    }

    /** The reach of a subquery that stands in a clause of another query. */
    WithQueries inside(Resolver clause) {
        return new WithQueries(this, List.of(), Map.of(), 0, new BitSet(), clause);
    }

    /** The clause of the enclosing query, if this is the reach of a subquery. */
    Optional<Resolver> outer() {
        return Optional.ofNullable(outer);
    }

    Optional<Expression> outerColumn(Term.Name name) {
        return outer().flatMap(clause -> clause.find(name));
    }

    Optional<Definition> use(String name) {
        Integer index = indexes.get(name);
        if (index != null && index < visible) {
            used.set(index);
            return Optional.of(definition(index));
        }
        return enclosing == null ? Optional.empty() : enclosing.use(name);
    }

    /** Offers each query of the innermost clause that nothing has used, last first, since checking one uses others. */
    void forEachUnused(Consumer<Definition> action) {
        for (int index = visible - 1; index >= 0; index--) {
            if (!used.get(index)) {
                action.accept(definition(index));
            }
        }
    }

    List<String> names() {
        List<String> names = enclosing == null ? new ArrayList<>() : enclosing.names();
        clause.subList(0, visible).forEach(named -> names.add(named.name()));
        return names;
    }

    private Definition definition(int index) {
        return new Definition(clause.get(index), new WithQueries(enclosing, clause, indexes, index, used, outer));
    }
}
