package dev.freshet.sql.command;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is not a query. */
public sealed interface Command {

    /** What a catalog holds. */
    enum Kind {
        TABLE,
        VIEW,
        FUNCTION
    }

    /** What CREATE does when the name is taken. */
    enum IfExists {
        FAIL,
        IGNORE,
        REPLACE
    }

    /** Which functions SHOW FUNCTIONS lists. */
    enum FunctionScope {
        ALL,
        USER,
        SYSTEM
    }

    /** A statement that only reads. */
    sealed interface Inquiry extends Command {}

    record CreateTable(
            ObjectName name,
            IfExists ifExists,
            List<DeclaredColumn> columns,
            Clauses clauses,
            @Nullable Fragment query) implements Command {}

    record CreateView(ObjectName name, IfExists ifExists, List<String> columns, Clauses clauses, Fragment query)
            implements Command {}

    record CreateFunction(
            ObjectName name,
            IfExists ifExists,
            List<DeclaredColumn> parameters,
            @Nullable DataType returns,
            @Nullable String comment,
            Fragment body)
            implements Command {}

    record Drop(Kind kind, ObjectName name, boolean ifExists, boolean cascade) implements Command {}

    /**
     * INSERT INTO or INSERT OVERWRITE.
     *
     * @param partition the columns to which the PARTITION clause gives values
     * @param dynamic the columns that it only names
     * @param query the statement's text, with all but its query blanked out
     */
    record Insert(
            ObjectName name,
            boolean overwrites,
            List<Insertion.PartitionValue> partition,
            List<String> dynamic,
            List<String> columns,
            boolean byName,
            String query)
            implements Command {}

    /** With a query, it first makes a view of that name. */
    record Cache(ObjectName name, @Nullable Fragment query) implements Command {}

    record Uncache(ObjectName name, boolean ifExists) implements Command {}

    record Refresh(ObjectName name) implements Command {}

    /** SHOW TABLES, which lists views too, or SHOW VIEWS. */
    record ShowRelations(boolean onlyViews, @Nullable ObjectName schema, String pattern) implements Inquiry {}

    record ShowFunctions(FunctionScope scope, @Nullable ObjectName schema, String pattern) implements Inquiry {}

    record ShowColumns(ObjectName name) implements Inquiry {}

    record ShowCreate(ObjectName name) implements Inquiry {}

    record DescribeTable(
            ObjectName name, boolean isExtended, @Nullable String column) implements Inquiry {}

    record DescribeQuery(Fragment query) implements Inquiry {}

    record DescribeFunction(ObjectName name, boolean isExtended) implements Inquiry {}

    /**
     * EXPLAIN.
     *
     * @param query a text in which the query stands where it did in the statement
     * @param insert the statement that the query belongs to, if any
     */
    record Explain(
            boolean isExtended, String query, @Nullable Insert insert) implements Inquiry {}
}
