package dev.freshet.sql.parser;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.command.Clauses;
import dev.freshet.sql.command.Command;
import dev.freshet.sql.command.DeclaredColumn;
import dev.freshet.sql.command.Fragment;
import dev.freshet.sql.command.ObjectName;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the statements that are not queries. */
public final class CommandParser {
    private static final String[] QUERY_STARTS = {"SELECT", "WITH", "VALUES", "TABLE", "FROM", "("};

    private final Cursor cursor;

    private CommandParser(String sql) {
        cursor = new Cursor(sql);
    }

    /** Empty for any other text, which is the query parser's to read or to refuse. */
    public static Optional<Command> parse(String sql) {
        CommandParser parser = new CommandParser(sql);
        Optional<Command> command = Optional.ofNullable(parser.command());
        command.ifPresent(found -> parser.cursor.expectEnd());
        return command;
    }

    /** Reads the columns of a schema that {@link Schemas#parse} takes, with their comments. */
    public static List<DeclaredColumn> columns(String ddl) {
        Cursor cursor = new Cursor(ddl);
        cursor.takes("STRUCT", "<");
        List<DeclaredColumn> columns = new ArrayList<>();
        do {
            columns.add(ClauseReader.column(cursor, false));
        } while (cursor.takes(","));
        return columns;
    }

    private @Nullable Command command() {
        if (cursor.takes("CREATE")) {
            return create();
        } else if (cursor.takes("DROP")) {
            return drop();
        } else if (cursor.takes("SHOW")) {
            return show();
        } else if (cursor.takes("DESCRIBE") || cursor.takes("DESC")) {
            return describe();
        } else if (cursor.takes("EXPLAIN")) {
            return explain();
        } else if (cursor.takes("CACHE")) {
            return cache();
        } else if (cursor.takes("UNCACHE")) {
            cursor.expect("TABLE");
            boolean ifExists = cursor.takes("IF", "EXISTS");
            return new Command.Uncache(cursor.objectName(), ifExists);
        } else if (cursor.takes("REFRESH")) {
            cursor.expect("TABLE");
            return new Command.Refresh(cursor.objectName());
        }
        return insert();
    }

    private Command create() {
        boolean replaces = cursor.takes("OR", "REPLACE");
        if (cursor.seesAny("TEMP", "TEMPORARY", "GLOBAL")) {
            throw Unsupported.feature(
                    "TEMPORARY",
                    "Requests share no session: leave the word out to keep it in the catalog, or use WITH.",
                    cursor.position());
        }
        boolean isExternal = cursor.takes("EXTERNAL", "TABLE");
        Command.Kind kind = isExternal ? Command.Kind.TABLE : kind();
        Command.IfExists ifExists = ifExists(replaces);
        ObjectName name = cursor.objectName();
        return switch (kind) {
            case TABLE -> table(name, ifExists);
            case VIEW -> view(name, ifExists);
            case FUNCTION -> function(name, ifExists);
        };
    }

    private Command.Kind kind() {
        for (Command.Kind kind : Command.Kind.values()) {
            if (cursor.takes(kind.name())) {
                return kind;
            }
        }
        throw cursor.unexpected();
    }

    private Command.IfExists ifExists(boolean replaces) {
        Position position = cursor.position();
        if (!cursor.takes("IF", "NOT", "EXISTS")) {
            return replaces ? Command.IfExists.REPLACE : Command.IfExists.FAIL;
        }
        if (replaces) {
            throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                    position, "OR REPLACE and IF NOT EXISTS contradict each other. Keep one.");
        }
        return Command.IfExists.IGNORE;
    }

    private Command table(ObjectName name, Command.IfExists ifExists) {
        ClauseReader reader = new ClauseReader(cursor);
        if (cursor.sees("(") && !seesQueryInParentheses()) {
            reader.readColumns();
        }
        Clauses clauses = reader.read(true);
        Fragment query = optionalQuery();
        if (query != null && !reader.columns().isEmpty()) {
            throw SyntaxError.PARSE_SYNTAX_ERROR.at(
                    query.start(), "A table that is made from a query has the query's columns. Declare none.");
        }
        return new Command.CreateTable(name, ifExists, reader.columns(), clauses, query);
    }

    private @Nullable Fragment optionalQuery() {
        return cursor.takes("AS") || cursor.seesAny(QUERY_STARTS) ? cursor.rest("a query") : null;
    }

    private boolean seesQueryInParentheses() {
        return Stream.of("SELECT", "WITH", "VALUES", "(").anyMatch(word -> cursor.sees("(", word))
                && !cursor.seesAhead(2, ",")
                && !cursor.seesAhead(2, ")");
    }

    private Command view(ObjectName name, Command.IfExists ifExists) {
        List<String> columns = cursor.sees("(") ? cursor.names() : List.of();
        Clauses clauses = new ClauseReader(cursor).read(false);
        cursor.expect("AS");
        return new Command.CreateView(name, ifExists, columns, clauses, cursor.rest("a query"));
    }

    private Command function(ObjectName name, Command.IfExists ifExists) {
        if (cursor.sees("AS")) {
            throw Unsupported.feature(
                    "A function that names a class", "Write it as (parameters) RETURN expression.", cursor.position());
        }
        List<DeclaredColumn> parameters = new ArrayList<>();
        if (!cursor.takes("(", ")")) {
            cursor.list(() -> parameters.add(ClauseReader.column(cursor, true)));
        }
        if (cursor.sees("RETURNS", "TABLE")) {
            throw Unsupported.feature("A function that returns a table", "Create a view.", cursor.position());
        }
        DataType returns = cursor.takes("RETURNS") ? cursor.type() : null;
        String comment = null;
        while (!cursor.takes("RETURN")) {
            if (cursor.takes("COMMENT")) {
                comment = cursor.string();
            } else if (!takesCharacteristic()) {
                throw cursor.unexpected();
            }
        }
        return new Command.CreateFunction(name, ifExists, parameters, returns, comment, cursor.rest("an expression"));
    }

    /** These only assert what the compiler works out from the body. */
    private boolean takesCharacteristic() {
        return cursor.takes("LANGUAGE", "SQL")
                || cursor.takes("DETERMINISTIC")
                || cursor.takes("NOT", "DETERMINISTIC")
                || cursor.takes("CONTAINS", "SQL");
    }

    private Command drop() {
        Command.Kind kind = kind();
        boolean ifExists = cursor.takes("IF", "EXISTS");
        ObjectName name = cursor.objectName();
        // There is no trash, so every drop is a purge.
        cursor.takes("PURGE");
        return new Command.Drop(kind, name, ifExists, !cursor.takes("RESTRICT") && cursor.takes("CASCADE"));
    }

    private Command show() {
        boolean onlyViews = cursor.takes("VIEWS");
        if (onlyViews || cursor.takes("TABLES")) {
            return new Command.ShowRelations(onlyViews, within(), pattern());
        }
        if (cursor.takes("CREATE")) {
            cursor.expect("TABLE");
            return new Command.ShowCreate(cursor.objectName());
        }
        if (cursor.takes("COLUMNS")) {
            ObjectName table = within();
            if (table == null) {
                throw cursor.unexpected();
            }
            ObjectName schema = within();
            return new Command.ShowColumns(
                    schema == null ? table : new ObjectName(List.of(schema.name()), table.name(), table.position()));
        }
        Command.FunctionScope scope = Stream.of(Command.FunctionScope.values())
                .filter(choice -> cursor.sees(choice.name()))
                .findFirst()
                .orElse(Command.FunctionScope.ALL);
        cursor.takes(scope.name());
        cursor.expect("FUNCTIONS");
        return new Command.ShowFunctions(scope, within(), pattern());
    }

    private @Nullable ObjectName within() {
        return cursor.takes("FROM") || cursor.takes("IN") ? cursor.objectName() : null;
    }

    private String pattern() {
        if (!cursor.takes("LIKE") && cursor.isAtEnd()) {
            return "*";
        }
        return cursor.seesString() ? cursor.string() : cursor.name();
    }

    private Command describe() {
        if (takesBeforeName("FUNCTION")) {
            boolean isExtended = takesBeforeName("EXTENDED");
            Position position = cursor.position();
            return new Command.DescribeFunction(
                    cursor.seesString() ? new ObjectName(List.of(), cursor.string(), position) : cursor.objectName(),
                    isExtended);
        }
        if (!takesBeforeName("TABLE") && (takesBeforeName("QUERY") || cursor.seesAny(QUERY_STARTS))) {
            return new Command.DescribeQuery(cursor.rest("a query"));
        }
        boolean isExtended = takesBeforeName("EXTENDED") || takesBeforeName("FORMATTED");
        return new Command.DescribeTable(cursor.objectName(), isExtended, cursor.isAtEnd() ? null : cursor.name());
    }

    /** A word that ends the statement is the name itself. */
    private boolean takesBeforeName(String word) {
        return !cursor.seesLast() && cursor.takes(word);
    }

    private Command explain() {
        boolean isExtended = cursor.takes("EXTENDED");
        if (!isExtended) {
            cursor.takes("FORMATTED");
        }
        if (cursor.seesAny("CODEGEN", "COST", "CREATE", "DROP", "SHOW", "DESCRIBE", "CACHE")) {
            Position position = cursor.position();
            throw Unsupported.feature(
                    "EXPLAIN " + Tokens.upperCase(cursor.next()),
                    "EXPLAIN and EXPLAIN EXTENDED take a query or an INSERT.",
                    position);
        }
        int start = cursor.index();
        Command.Insert insert = insert();
        if (insert != null) {
            return new Command.Explain(isExtended, insert.query(), insert);
        }
        cursor.skipTo();
        return new Command.Explain(isExtended, cursor.since(start).inPlace(), null);
    }

    /** If it finds no INSERT, it may have passed a WITH clause. */
    private Command.@Nullable Insert insert() {
        int start = cursor.index();
        if (cursor.sees("WITH")) {
            cursor.skipTo("INSERT", "SELECT", "VALUES", "TABLE");
        }
        int afterWith = cursor.index();
        if (!cursor.sees("INSERT") || (afterWith > start && cursor.seesAhead(1, "AS"))) {
            return null;
        }
        cursor.next();
        boolean overwrites = cursor.takes("OVERWRITE");
        if (!overwrites) {
            cursor.expect("INTO");
        }
        cursor.takes("TABLE");
        ObjectName name = cursor.objectName();
        List<Insertion.PartitionValue> partition = new ArrayList<>();
        List<String> dynamic = new ArrayList<>();
        if (cursor.takes("PARTITION")) {
            cursor.list(() -> partitionColumn(partition, dynamic));
        }
        boolean byName = cursor.takes("BY", "NAME");
        List<String> columns = !byName && cursor.sees("(") && !seesQueryInParentheses() ? cursor.names() : List.of();
        return new Command.Insert(
                name, overwrites, partition, dynamic, columns, byName, cursor.blankedExcept(start, afterWith));
    }

    private void partitionColumn(List<Insertion.PartitionValue> partition, List<String> dynamic) {
        String column = cursor.name();
        if (!cursor.takes("=")) {
            dynamic.add(column);
            return;
        }
        if (cursor.seesAny("DATE", "TIMESTAMP", "TIMESTAMP_NTZ", "TIMESTAMP_LTZ")) {
            cursor.next();
        }
        partition.add(new Insertion.PartitionValue(column, cursor.takes("NULL") ? null : cursor.constant()));
    }

    private Command cache() {
        cursor.takes("LAZY");
        cursor.expect("TABLE");
        return new Command.Cache(cursor.objectName(), optionalQuery());
    }
}
