package dev.freshet.catalog.relation;

import dev.freshet.api.type.DataType;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.request.Tagged;
import dev.freshet.catalog.request.Write;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Dependants;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.NamedEntity;
import dev.freshet.catalog.store.Recheck;
import dev.freshet.sql.CompiledQuery;
import dev.freshet.sql.FunctionIndex;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.parser.Schemas;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Manages the functions that are written in SQL. */
@ApplicationScoped
public class Functions implements Recheck {
    private final Entries entries;
    private final Changes changes;
    private final Dependants dependants;

    Functions(Entries entries, Changes changes, Dependants dependants) {
        this.entries = entries;
        this.changes = changes;
        this.dependants = dependants;
    }

    @Transactional
    public List<FunctionSpec> all(CatalogAccess catalog) {
        return entries.all(FunctionEntity.class, catalog.id()).stream()
                .map(FunctionEntity::describe)
                .toList();
    }

    @Transactional
    public Page<FunctionSpec> list(CatalogAccess catalog, PageRequest request) {
        return entries.page(FunctionEntity.class, catalog.id(), request).map(FunctionEntity::describe);
    }

    @Transactional
    public Tagged<FunctionSpec> get(CatalogAccess catalog, String name) {
        FunctionEntity function = entries.get(FunctionEntity.class, "stored function", catalog.id(), name);
        return function.tagged(function.describe(), false);
    }

    public Tagged<FunctionSpec> save(CatalogAccess catalog, FunctionSpec spec, Write write) {
        String name = write.name(spec.name(), Names.OBJECT);
        if (FunctionIndex.find(Names.key(name)).isPresent()) {
            throw CommandError.ROUTINE_ALREADY_EXISTS.exception(
                    Names.quote(name) + " is a built-in function. Choose another name.");
        }
        checkParameters(spec.parameters());
        return changes.inCatalog(catalog.id(), write.dryRun(), () -> {
            Optional<FunctionEntity> existing = entries.find(FunctionEntity.class, catalog.id(), name);
            NamedEntity.admit(write, existing);
            FunctionEntity function = existing.orElseGet(() -> new FunctionEntity(catalog.id(), name));
            function.define(spec, spec.returns());
            function.define(spec, Schemas.ddl(check(function)));
            entries.store(function);
            existing.ifPresent(dependants::requireIntact);
            return function.tagged(function.describe(), existing.isEmpty());
        });
    }

    private static void checkParameters(List<ParameterSpec> parameters) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        boolean needsDefault = false;
        for (ParameterSpec parameter : parameters) {
            if (!names.add(parameter.name())) {
                throw CommandError.DUPLICATE_ROUTINE_PARAMETER_NAMES.exception(
                        "Two parameters are called " + Names.quote(parameter.name()) + ". Rename one.");
            }
            if (needsDefault && parameter.fallback() == null) {
                throw CommandError.NOT_A_VALID_DEFAULT_PARAMETER_POSITION.exception(
                        "The parameter " + Names.quote(parameter.name())
                                + " has no default, so it must come before those that have one.");
            }
            needsDefault = parameter.fallback() != null;
        }
    }

    @Override
    public void recheck(CatalogEntry entry) {
        if (entry instanceof FunctionEntity function) {
            check(function);
        }
    }

    /** Records what the function uses, and returns the type of its result. */
    private DataType check(FunctionEntity function) {
        Namespace namespace = new Namespace(entries, function.catalogId());
        CompiledQuery compiled = SqlCompiler.checkFunction(function.definition(), namespace.relations());
        function.use(namespace.idsOf(compiled.used()));
        return compiled.plan().schema().field(0).type();
    }
}
