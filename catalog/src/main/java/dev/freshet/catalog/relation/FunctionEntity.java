package dev.freshet.catalog.relation;

import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.StoredJson;
import dev.freshet.sql.parser.Schemas;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A stored function. */
@Entity
@Table(name = "functions")
public class FunctionEntity extends CatalogEntry {
    private String definition = "";

    FunctionEntity() {}

    FunctionEntity(UUID catalogId, String name) {
        super(catalogId, name);
    }

    @Override
    public String kind() {
        return "function";
    }

    void define(FunctionSpec spec, @Nullable String returns) {
        definition =
                StoredJson.write(new FunctionSpec(name(), spec.parameters(), returns, spec.body(), spec.comment()));
    }

    public FunctionSpec describe() {
        return StoredJson.read(definition, FunctionSpec.class);
    }

    public FunctionDefinition definition() {
        FunctionSpec spec = describe();
        return new FunctionDefinition(
                name(),
                spec.parameters().stream()
                        .map(parameter -> new FunctionDefinition.Parameter(
                                parameter.name(), Schemas.parseType(parameter.type()), parameter.fallback()))
                        .toList(),
                spec.returns() == null ? null : Schemas.parseType(spec.returns()),
                spec.body());
    }
}
