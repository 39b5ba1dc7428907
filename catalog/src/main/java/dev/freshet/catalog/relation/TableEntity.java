package dev.freshet.catalog.relation;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.catalog.request.Fields;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** A stored table. */
@Entity
@DiscriminatorValue("table")
public class TableEntity extends RelationEntity {
    private static final String PUSHED_FORMAT = "http";

    /** Whether its schema was worked out from its data. */
    private boolean inferred;

    TableEntity() {}

    TableEntity(UUID catalogId, String name) {
        super(catalogId, name);
    }

    @Override
    public String kind() {
        return "table";
    }

    /** Whether the platform keeps its rows, which are pushed to it. */
    public boolean isPushed() {
        return spec().format().equalsIgnoreCase(PUSHED_FORMAT);
    }

    /** The table with only the options that its author gave: enough to plan a query, but not to run one. */
    public TableDefinition unresolved() {
        return definition(new Options(spec().options()));
    }

    TableDefinition definition(Options options) {
        TableSpec spec = spec();
        return new TableDefinition(
                name(),
                format(),
                options,
                schema(),
                spec.readWhole(),
                WatermarkSpec.definitionOf(spec.watermark()),
                DropDuplicatesSpec.definitionOf(spec.dropDuplicates()),
                spec.refreshInterval() == null ? null : Fields.duration(spec.refreshInterval(), "refreshInterval"));
    }

    boolean isInferred() {
        return inferred;
    }

    void setInferred(boolean inferred) {
        this.inferred = inferred;
    }

    @Override
    Stream<String> paths() {
        return Stream.concat(super.paths(), spec().options().values().stream());
    }

    TableSpec spec() {
        return spec(TableSpec.class);
    }

    String format() {
        return spec().format().toLowerCase(Locale.ROOT);
    }

    public TableDescription describe() {
        TableSpec spec = spec();
        return new TableDescription(
                name(),
                format(),
                spec.connection(),
                spec.options(),
                spec.schema(),
                spec.readWhole(),
                spec.watermark(),
                spec.dropDuplicates(),
                spec.refreshInterval(),
                spec.partitionBy(),
                spec.comment(),
                columns());
    }
}
