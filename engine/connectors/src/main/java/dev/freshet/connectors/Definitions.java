package dev.freshet.connectors;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.type.StructType;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The checks that several providers make of a table's or a sink's definition. */
public final class Definitions {
    private Definitions() {}

    /** The schema of a table whose records do not say what their columns are. */
    public static StructType requireSchema(@Nullable StructType declared, String table) {
        if (declared == null || declared.size() == 0) {
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    "A " + table + " needs a `schema`, such as \"id BIGINT, name STRING\".");
        }
        return declared;
    }

    /** The schema of a table whose source decides its columns. The user may repeat it, but not change it. */
    public static StructType fixedSchema(StructType fixed, @Nullable StructType declared, String table) {
        if (declared != null && !declared.sql().equalsIgnoreCase(fixed.sql())) {
            throw new FreshetException(
                    ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                    "A " + table + " always has the columns " + fixed.sql() + ". Leave out the `schema`.");
        }
        return fixed;
    }

    public static void refusePartitionBy(SinkDefinition sink) {
        if (!sink.partitionBy().isEmpty()) {
            throw new FreshetException(
                    StandardError.UNSUPPORTED_FEATURE,
                    "A " + sink.format() + " sink has no folders to partition. Leave out `partitionBy`.");
        }
    }

    /** Refuses columns that would share one name in a record. */
    public static void requireDistinctNames(List<String> names, String remedy) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : names) {
            if (!seen.add(name)) {
                throw new FreshetException(
                        ConnectorError.COLUMN_ALREADY_EXISTS, "The column `" + name + "` appears twice. " + remedy);
            }
        }
    }

    /** The error for reading once a source that exists only as a stream. */
    public static FreshetException streamOnly(TableDefinition table) {
        return new FreshetException(
                StandardError.UNSUPPORTED_FEATURE,
                "The " + table.format() + " table `" + table.name()
                        + "` holds no rows at rest. Read it as a stream, in a query, without \"static\": true.");
    }

    /** The refusal of a statement's write, for a reason that ends its sentence. */
    public static FreshetException notInsertable(Insertion insertion, String reason) {
        return new FreshetException(
                ConnectorError.UNSUPPORTED_INSERT,
                "The table `" + insertion.table().name() + "` cannot be "
                        + (insertion.mode().overwrites() ? "overwritten: " : "written to: ") + reason);
    }
}
