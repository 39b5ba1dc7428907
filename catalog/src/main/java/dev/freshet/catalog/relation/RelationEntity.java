package dev.freshet.catalog.relation;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Write;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.StoredJson;
import dev.freshet.sql.parser.Schemas;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stored table or view. */
@Entity
@Table(name = "relations")
@Inheritance
@DiscriminatorColumn(name = "kind")
public abstract class RelationEntity extends CatalogEntry {
    private record Columns(List<ColumnDescription> described, String ddl) {}

    private String definition = "";
    private String columns = "";
    private @Nullable String cache;

    RelationEntity() {}

    RelationEntity(UUID catalogId, String name) {
        super(catalogId, name);
    }

    /** Admits a write to a name that a table or a view may hold, and returns what the write replaces. */
    static <E extends RelationEntity> Optional<E> admit(Write write, Optional<RelationEntity> existing, Class<E> type) {
        if (existing.isPresent() && !type.isInstance(existing.get())) {
            throw CatalogError.ALREADY_EXISTS.exception("There is already a "
                    + existing.get().label() + ", and tables and views share their names. Choose another name.");
        }
        admit(write, existing);
        return existing.map(type::cast);
    }

    <S> S spec(Class<S> type) {
        return StoredJson.read(definition, type);
    }

    void define(Object spec) {
        definition = StoredJson.write(spec);
    }

    List<ColumnDescription> columns() {
        return StoredJson.read(columns, Columns.class).described();
    }

    public StructType schema() {
        return Schemas.parse(StoredJson.read(columns, Columns.class).ddl());
    }

    /** The folder, within the catalog's own, that holds the copy of its rows which one-off queries read. */
    public Optional<String> cache() {
        return Optional.ofNullable(cache);
    }

    /** Whether {@code table} reads its cache. */
    public boolean isCachedAs(TableDefinition table) {
        return cache != null
                && table.options().values().getOrDefault("path", "").endsWith(cache);
    }

    public void setCache(@Nullable String folder) {
        cache = folder;
    }

    /** The texts in which it may name a folder. */
    Stream<String> paths() {
        return Stream.ofNullable(cache);
    }

    /** It, or something that it reads, has a new definition, so its cache goes too. */
    void setSchema(StructType schema) {
        cache = null;
        columns = StoredJson.write(new Columns(ColumnDescription.of(schema), Schemas.ddl(schema)));
    }
}
