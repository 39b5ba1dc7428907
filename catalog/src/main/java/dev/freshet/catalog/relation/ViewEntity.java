package dev.freshet.catalog.relation;

import dev.freshet.api.definition.ViewDefinition;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import java.util.UUID;

/** A stored view. */
@Entity
@DiscriminatorValue("view")
public class ViewEntity extends RelationEntity {
    ViewEntity() {}

    ViewEntity(UUID catalogId, String name) {
        super(catalogId, name);
    }

    @Override
    public String kind() {
        return "view";
    }

    public ViewDefinition definition() {
        ViewSpec spec = spec(ViewSpec.class);
        return new ViewDefinition(
                name(),
                spec.sql(),
                WatermarkSpec.definitionOf(spec.watermark()),
                DropDuplicatesSpec.definitionOf(spec.dropDuplicates()));
    }

    public ViewDescription describe() {
        ViewSpec spec = spec(ViewSpec.class);
        return new ViewDescription(
                name(), spec.sql(), spec.watermark(), spec.dropDuplicates(), spec.comment(), columns());
    }
}
