package dev.freshet.catalog.command;

import dev.freshet.catalog.relation.DropDuplicatesSpec;
import dev.freshet.catalog.relation.TableDescription;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.TableFolders;
import dev.freshet.catalog.relation.ViewDescription;
import dev.freshet.catalog.relation.ViewEntity;
import dev.freshet.catalog.relation.WatermarkSpec;
import dev.freshet.sql.command.DeclaredColumn;
import dev.freshet.sql.parser.CommandParser;
import dev.freshet.sql.parser.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes definitions as the statements that would make them. */
final class Ddl {
    private static final String ITEM = ",\n  ";

    private Ddl() {}

    static String of(TableEntity entity) {
        TableDescription table = entity.describe();
        List<String> lines = new ArrayList<>();
        String schema = table.schema();
        lines.add("CREATE TABLE " + Schemas.quoted(table.name())
                + (schema == null
                        ? ""
                        : CommandParser.columns(schema).stream()
                                .map(Ddl::column)
                                .collect(Collectors.joining(ITEM, " (\n  ", ")"))));
        lines.add("USING " + table.format());
        if (table.connection() != null) {
            lines.add("CONNECTION " + Schemas.quoted(table.connection()));
        }
        Map<String, String> options = new TreeMap<>(table.options());
        // A managed table that is made again gets a folder of its own.
        if (TableFolders.isOwn(table.name(), options.get("path"))) {
            options.remove("path");
        }
        if (!options.isEmpty()) {
            lines.add(options.entrySet().stream()
                    .map(option -> string(option.getKey()) + " = " + string(option.getValue()))
                    .collect(Collectors.joining(ITEM, "OPTIONS (\n  ", ")")));
        }
        if (!table.partitionBy().isEmpty()) {
            lines.add("PARTITIONED BY " + names(table.partitionBy()));
        }
        if (table.readWhole()) {
            lines.add("STATIC"
                    + (table.refreshInterval() == null
                            ? ""
                            : " REFRESH EVERY INTERVAL " + string(table.refreshInterval())));
        }
        lines.addAll(shared(table.watermark(), table.dropDuplicates(), table.comment()));
        return String.join("\n", lines) + "\n";
    }

    static String of(ViewEntity entity) {
        ViewDescription view = entity.describe();
        List<String> lines = new ArrayList<>(List.of("CREATE VIEW " + Schemas.quoted(view.name())));
        lines.addAll(shared(view.watermark(), view.dropDuplicates(), view.comment()));
        return String.join("\n", lines) + "\nAS " + view.sql() + "\n";
    }

    private static List<String> shared(
            @Nullable WatermarkSpec watermark, @Nullable DropDuplicatesSpec duplicates, @Nullable String comment) {
        List<String> lines = new ArrayList<>();
        if (watermark != null) {
            lines.add("WATERMARK " + Schemas.quoted(watermark.column()) + " DELAY OF INTERVAL "
                    + string(watermark.delay()));
        }
        if (duplicates != null) {
            lines.add("DROP DUPLICATES" + (duplicates.columns().isEmpty() ? "" : " " + names(duplicates.columns()))
                    + (duplicates.withinWatermark() ? " WITHIN WATERMARK" : ""));
        }
        if (comment != null) {
            lines.add("COMMENT " + string(comment));
        }
        return lines;
    }

    static String column(DeclaredColumn column) {

        return Schemas.quoted(column.name()) + " " + type(Schemas.ddl(column.type()))
                + (column.comment() == null ? "" : " COMMENT " + string(column.comment()));
    }

    /** In capitals, unless it holds the names of fields. */
    static String type(String ddl) {
        return ddl.contains("`") || ddl.toLowerCase(Locale.ROOT).contains("struct")
                ? ddl
                : ddl.toUpperCase(Locale.ROOT);
    }

    static String names(List<String> names) {
        return names.stream().map(Schemas::quoted).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String string(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
