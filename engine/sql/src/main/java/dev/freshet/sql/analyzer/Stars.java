package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes out {@code *}, {@code table.*} and {@code struct.*}. */
final class Stars {
    /** One of the values that a star stands for. */
    record Expanded(String name, Expression value, boolean isOuter) {
        Expanded(String name, Expression value) {
            this(name, value, false);
        }
    }

    private Stars() {}

    static List<Expanded> expand(Term.Star star, Scope input, Names names, Analysis analysis) {
        List<Expanded> all = all(star, input, names, analysis);
        all.forEach(column -> analysis.charge(Expressions.size(column.value())));
        if (star.excluded().isEmpty()) {
            return all;
        }
        Set<Expression> values = all.stream().map(Expanded::value).collect(Collectors.toSet());
        Set<Expression> excluded = new HashSet<>();
        Set<Expression> affected = new HashSet<>();
        for (Term.Name name : star.excluded()) {
            List<String> parts = Stream.concat(star.qualifier().stream(), name.parts().stream())
                    .toList();
            Expression part = names.find(new Term.Name(name.position(), parts))
                    .or(() -> names.find(name))
                    .orElseThrow(() -> names.unresolved(name));
            if (withOwners(part).noneMatch(values::contains)) {
                throw AnalysisError.UNRESOLVED_COLUMN.at(
                        name.position(),
                        "EXCEPT takes the star's own columns and their fields, and `" + String.join(".", name.parts())
                                + "` is neither.");
            }
            if (affected.contains(part) || withOwners(part).anyMatch(excluded::contains)) {
                throw AnalysisError.EXCEPT_OVERLAPPING_COLUMNS.at(
                        name.position(),
                        "EXCEPT leaves out `" + String.join(".", name.parts()) + "`, or a field of it, twice.");
            }

            excluded.add(part);
            withOwners(part).forEach(affected::add);
        }
        return without(all, excluded, affected, analysis);
    }

    /** A struct that loses a field is made anew from the others. */
    private static List<Expanded> without(
            List<Expanded> values, Set<Expression> excluded, Set<Expression> affected, Analysis analysis) {
        List<Expanded> kept = new ArrayList<>();
        for (Expanded value : values) {
            if (!affected.contains(value.value())) {
                kept.add(value);
            } else if (!excluded.contains(value.value())) {
                kept.add(new Expanded(
                        value.name(),
                        Shorthand.struct(without(fields(value.value()), excluded, affected, analysis), analysis)));
            }
        }
        return kept;
    }

    /** A value and, if it is a field, the structs that hold it. */
    private static Stream<Expression> withOwners(Expression part) {
        return Stream.concat(
                Stream.of(part), part instanceof FieldAccess access ? withOwners(access.struct()) : Stream.empty());
    }

    private static List<Expanded> fields(Expression owner) {
        StructType struct = (StructType) owner.type();
        return IntStream.range(0, struct.size())
                .mapToObj(i -> new Expanded(struct.field(i).name(), new FieldAccess(owner, i)))
                .toList();
    }

    private static List<Expanded> all(Term.Star star, Scope input, Names names, Analysis analysis) {
        List<String> qualifier = star.qualifier();
        List<Attribute> columns = qualifier.isEmpty()
                ? input.columns()
                : qualifier.size() == 1 ? input.columnsOf(qualifier.get(0)) : List.of();
        if (qualifier.isEmpty() || !columns.isEmpty()) {
            return columns.stream()
                    .map(column -> new Expanded(column.name(), column))
                    .toList();
        }
        String written = String.join(".", qualifier);
        Term.Name name = new Term.Name(star.position(), qualifier);
        List<Attribute> outer = analysis.reach()
                .outer()
                .map(clause -> clause.input().columnsOf(written))
                .orElse(List.of());
        if (!outer.isEmpty() && names.find(name).isEmpty()) {
            return outer.stream()
                    .map(column -> new Expanded(column.name(), column, true))
                    .toList();
        }
        Expression owner = names.find(name)
                .or(() -> analysis.reach().outerColumn(name))
                .orElseThrow(() -> AnalysisError.CANNOT_RESOLVE_STAR_EXPAND.at(
                        star.position(),
                        "There is no table or struct `" + written + "` here."
                                + Suggestions.didYouMean(written, expandable(input))));
        if (!(owner.type() instanceof StructType)) {
            throw AnalysisError.CANNOT_RESOLVE_STAR_EXPAND.at(
                    star.position(),
                    "Only a table or a struct can stand before .*, but `" + written + "` is "
                            + owner.type().sql() + ".");
        }
        return fields(owner);
    }

    private static Set<String> expandable(Scope input) {
        Set<String> names = new LinkedHashSet<>();
        for (Scope.Entry entry : input.entries()) {
            Optional.ofNullable(entry.table()).ifPresent(names::add);
            if (entry.attribute().type() instanceof StructType) {
                names.add(entry.attribute().name());
            }
        }
        return names;
    }
}
