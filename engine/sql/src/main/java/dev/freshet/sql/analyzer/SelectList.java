package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The items of a SELECT, resolved over its input. An item may use the aliases of those before it. */
final class SelectList {
    /** One item, or one column of a star. */
    sealed interface Item {
        Term term();
    }

    /** A column whose attribute is also its expression passes through unchanged. */
    record Value(Term term, NamedExpression column) implements Item {}

    record Rows(Term term, Generator generator) implements Item {}

    private final Analysis analysis;
    private final Resolver resolver;
    private final Names visible;
    private final Scope aliases;
    private final boolean regroups;
    private final Map<Attribute, NamedExpression> unaliased = new HashMap<>();
    private final List<Item> items = new ArrayList<>();
    private final List<Attribute> columns = new ArrayList<>();

    /**
     * @param visible the names that are preferred to aliases
     * @param regroups whether a key may come out with other values than it had, so that no column passes unchanged
     */
    SelectList(List<Term> terms, Resolver resolver, Names visible, boolean regroups, Analysis analysis) {
        this.regroups = regroups;
        this.visible = visible;
        this.analysis = analysis;
        this.aliases = new Scope(analysis, AnalysisError.AMBIGUOUS_LATERAL_COLUMN_ALIAS);
        this.resolver = resolver.seeing(visible.or(aliases));
        terms.forEach(this::add);
    }

    List<Item> items() {
        return items;
    }

    List<Attribute> columns() {
        return columns;
    }

    /** The column that a bare whole number in GROUP BY or ORDER BY counts to, if {@code term} is one. */
    Optional<Attribute> atOrdinal(Term term, AnalysisError outOfRange) {
        if (!(term instanceof Term.Constant constant && constant.literal().value() instanceof Integer ordinal)) {
            return Optional.empty();
        }
        if (ordinal < 1 || ordinal > columns.size()) {
            throw outOfRange.at(
                    term.position(),
                    "There is no column " + ordinal + ": the SELECT list runs from 1 to " + columns.size() + ".");
        }
        return Optional.of(columns.get(ordinal - 1));
    }

    /** Whether {@code terms} is the single word ALL, and no column has that name. */
    static boolean isAll(List<Term> terms, Names visible) {
        return terms.size() == 1
                && terms.get(0) instanceof Term.Name name
                && String.join(".", name.parts()).equalsIgnoreCase("all")
                && visible.find(name).isEmpty();
    }

    private void add(Term item) {
        if (item instanceof Term.Star star) {
            resolver.expand(star).forEach(column -> addValue(star, column.name(), column.value(), column.isOuter()));
            return;
        }
        Term term = item instanceof Term.Aliased aliased ? aliased.value() : item;
        List<String> names = item instanceof Term.Aliased aliased ? aliased.names() : List.of();
        int first = columns.size();
        if (term instanceof Term.Invocation call && Generators.contains(call.name())) {
            Generator generator = Generators.resolve(call, false, names, resolver, analysis);
            items.add(new Rows(term, generator));
            columns.addAll(generator.columns());
        } else if (names.size() > 1) {
            throw AnalysisError.MULTI_ALIAS_WITHOUT_GENERATOR.at(
                    item.position(), "Only a generator such as explode takes several aliases.");
        } else {
            Expression value = resolver.resolve(term);
            // A column of the enclosing query is not one of the input's, so it cannot pass through.
            boolean isNew = !names.isEmpty()
                    || (term instanceof Term.Name name && visible.find(name).isEmpty());
            addValue(term, names.isEmpty() ? nameOf(term, value) : names.get(0), value, isNew);
        }
        if (!names.isEmpty()) {
            aliases.add(null, columns.subList(first, columns.size()));
        }
    }

    private void addValue(Term term, String name, Expression value, boolean aliased) {
        NamedExpression column =
                !aliased && value instanceof Attribute same && same.name().equals(name)
                        ? unaliased.computeIfAbsent(
                                same,
                                source -> regroups ? analysis.named(name, source) : new NamedExpression(source, source))
                        : analysis.named(name, value);
        items.add(new Value(term, column));
        columns.add(column.attribute());
    }

    /** A column keeps its name through a cast, but a field does not. {@code current_date} is a call. */
    private String nameOf(Term term, Expression value) {
        if (term instanceof Term.Name name && !value.references().isEmpty()) {
            return name.last();
        }
        if (term instanceof Term.Cast cast
                && cast.value() instanceof Term.Name name
                && value.children().get(0) instanceof Attribute) {
            return name.last();
        }
        return analysis.names().of(value);
    }
}
