package dev.freshet.sql.analyzer;

import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Columns by name, each perhaps under the name of its table. */
final class Scope implements Names {
    private final Analysis analysis;
    private final AnalysisError ambiguity;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<Entry>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** @param hidden whether only its table's name reaches it, as with the second copy of a USING column */
    record Entry(@Nullable String table, Attribute attribute, boolean hidden) {
        boolean isOf(String name) {
            return name.equalsIgnoreCase(table);
        }

        String qualifiedName() {
            return table == null ? attribute.name() : table + "." + attribute.name();
        }
    }

    Scope(Analysis analysis, AnalysisError ambiguity) {
        this.analysis = analysis;
        this.ambiguity = ambiguity;
    }

    Scope(Analysis analysis) {
        this(analysis, AnalysisError.AMBIGUOUS_REFERENCE);
    }

    Scope add(@Nullable String table, List<Attribute> columns) {
        columns.forEach(column -> add(new Entry(table, column, false)));
        return this;
    }

    Scope addAll(List<Entry> more) {
        more.forEach(this::add);
        return this;
    }

    void add(Entry entry) {
        entries.add(entry);
        byName.computeIfAbsent(entry.attribute().name(), name -> new ArrayList<>())
                .add(entry);
    }

    List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** What {@code *} stands for. */
    List<Attribute> columns() {
        return entries.stream()
                .filter(entry -> !entry.hidden())
                .map(Entry::attribute)
                .toList();
    }

    /** What {@code table.*} stands for. Spark puts the hidden columns first. */
    List<Attribute> columnsOf(String table) {
        return entries.stream()
                .filter(entry -> entry.isOf(table))
                .sorted(Comparator.comparing(entry -> !entry.hidden()))
                .map(Entry::attribute)
                .toList();
    }

    /** A table and its column are preferred to a column and its field. */
    @Override
    public Optional<Expression> find(Term.Name name) {
        List<String> parts = name.parts();
        Optional<Expression> qualified =
                parts.size() > 1 ? match(name, 1, entry -> entry.isOf(parts.get(0))) : Optional.empty();
        return qualified.or(() -> match(name, 0, entry -> !entry.hidden())).or(() -> inSchema(name));
    }

    private Optional<Expression> inSchema(Term.Name name) {
        List<String> parts = Catalog.unqualified(name.parts());
        return parts.size() > 1 && parts.size() < name.parts().size()
                ? match(new Term.Name(name.position(), parts), 1, entry -> entry.isOf(parts.get(0)))
                : Optional.empty();
    }

    private Optional<Expression> match(Term.Name name, int columnPart, Predicate<Entry> reachable) {
        List<String> parts = name.parts();
        List<Entry> matches = byName.getOrDefault(parts.get(columnPart), List.of()).stream()
                .filter(reachable)
                .toList();
        if (matches.isEmpty()) {
            return Optional.empty();
        }
        Attribute column = matches.get(0).attribute();
        if (matches.stream().anyMatch(entry -> entry.attribute().id() != column.id())) {
            String candidates = matches.stream()
                    .limit(5)
                    .map(entry -> "`" + entry.qualifiedName() + "`")
                    .collect(Collectors.joining(" or "));
            throw ambiguity.at(
                    name.position(),
                    "`" + String.join(".", parts) + "` could be " + candidates
                            + ". Put its table's name before it, or give the columns different aliases.");
        }
        analysis.names().spell(column, parts.get(columnPart));
        Expression value = column;
        for (String field : parts.subList(columnPart + 1, parts.size())) {
            value = Fields.access(value, field, analysis);
        }
        return Optional.of(value);
    }

    @Override
    public List<String> suggestions(Term.Name name) {
        List<String> names = new ArrayList<>();
        for (Entry entry : entries) {
            Attribute column = entry.attribute();
            names.add(name.parts().size() > 1 || entry.hidden() ? entry.qualifiedName() : column.name());
            if (name.parts().size() > 1 && column.type() instanceof StructType struct) {
                struct.names().forEach(field -> names.add(column.name() + "." + field));
            }
        }
        return names;
    }
}
