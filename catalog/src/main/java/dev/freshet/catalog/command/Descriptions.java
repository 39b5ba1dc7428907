package dev.freshet.catalog.command;

import dev.freshet.api.error.Suggestions;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.FunctionSpec;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableDescription;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.TableFolders;
import dev.freshet.catalog.relation.ViewDescription;
import dev.freshet.catalog.relation.ViewEntity;
import dev.freshet.catalog.relation.WatermarkSpec;
import dev.freshet.catalog.request.Names;
import dev.freshet.sql.command.DeclaredColumn;
import dev.freshet.sql.function.FunctionDescription;
import dev.freshet.sql.parser.CommandParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of DESCRIBE, laid out as Spark's. */
final class Descriptions {
    private Descriptions() {}

    static Answer of(StructType schema) {
        return answer(rows(schema.fields(), Map.of()));
    }

    static Answer of(RelationEntity relation, boolean isExtended, String catalog) {
        StructType schema = relation.schema();
        Map<String, String> comments = comments(relation);
        List<Row> rows = new ArrayList<>(rows(schema.fields(), comments));
        if (relation instanceof TableEntity table
                && !table.describe().partitionBy().isEmpty()) {
            rows.add(Row.of("# Partition Information", "", ""));
            rows.add(Row.of("# col_name", "data_type", "comment"));
            rows.addAll(rows(
                    table.describe().partitionBy().stream()
                            .map(name -> schema.field(schema.indexOf(name)))
                            .toList(),
                    comments));
        }
        if (isExtended) {
            rows.add(Row.of("", "", ""));
            rows.add(Row.of("# Detailed Table Information", "", ""));
            details(relation, catalog).forEach((label, value) -> {
                if (value != null) {
                    rows.add(Row.of(label, value.toString(), ""));
                }
            });
        }
        return answer(rows);
    }

    static Answer ofColumn(RelationEntity relation, String name) {
        StructType schema = relation.schema();
        int index = schema.indexOf(name);
        if (index < 0) {
            throw CommandError.UNRESOLVED_COLUMN.exception("The " + relation.label() + " has no column "
                    + Names.quote(name) + "." + Suggestions.didYouMean(name, schema.names()));
        }
        Field column = schema.field(index);
        return Answer.ofText(
                List.of(
                        Row.of("col_name", column.name()),
                        Row.of("data_type", column.type().sql()),
                        Row.of("comment", comments(relation).getOrDefault(column.name(), "NULL"))),
                "info_name",
                "info_value");
    }

    private static Answer answer(List<Row> rows) {
        return Answer.ofText(rows, "col_name", "data_type", "comment");
    }

    private static List<Row> rows(List<Field> columns, Map<String, String> comments) {
        return columns.stream()
                .map(column -> Row.of(column.name(), column.type().sql(), comments.get(column.name())))
                .toList();
    }

    private static Map<String, String> comments(RelationEntity relation) {
        Map<String, String> comments = new HashMap<>();
        String schema = relation instanceof TableEntity table ? table.describe().schema() : null;
        for (DeclaredColumn column : schema == null ? List.<DeclaredColumn>of() : CommandParser.columns(schema)) {
            if (column.comment() != null) {
                comments.put(column.name(), column.comment());
            }
        }
        return comments;
    }

    private static Map<String, @Nullable Object> details(RelationEntity relation, String catalog) {
        Map<String, @Nullable Object> details = new LinkedHashMap<>();
        details.put("Catalog", catalog);
        details.put("Database", Request.SCHEMA);
        details.put("Table", relation.name());
        if (relation instanceof TableEntity entity) {
            TableDescription table = entity.describe();
            Map<String, String> options = new Options(table.options()).values();
            details.put(
                    "Type",
                    entity.isPushed() || TableFolders.isOwn(table.name(), options.get("path"))
                            ? "MANAGED"
                            : "EXTERNAL");
            details.put("Provider", table.format());
            details.put("Comment", table.comment());
            details.put("Connection", table.connection());
            details.put("Location", options.get("path"));
            details.put("Storage Properties", options.entrySet());
            details.put("Static", table.readWhole());
            details.put("Watermark", watermark(table.watermark()));
        } else if (relation instanceof ViewEntity entity) {
            ViewDescription view = entity.describe();
            details.put("Type", "VIEW");
            details.put("Comment", view.comment());
            details.put("View Text", view.sql());
            details.put("Watermark", watermark(view.watermark()));
        }
        details.put("Cached", relation.cache().isPresent());
        return details;
    }

    private static @Nullable String watermark(@Nullable WatermarkSpec watermark) {
        return watermark == null ? null : watermark.column() + ", " + watermark.delay();
    }

    static Answer of(FunctionDescription function, String name, boolean isExtended) {
        List<String> lines = new ArrayList<>(List.of(
                "Function: " + name,
                "Usage: " + String.join(", ", function.signatures()) + " - " + function.description()));
        if (isExtended) {
            lines.add("Extended Usage: " + function.example() + " gives " + function.result());
        }
        return Answer.ofLines("function_desc", lines);
    }

    static Answer of(FunctionSpec function, boolean isExtended) {
        String parameters = function.parameters().stream()
                .map(parameter -> parameter.name() + " " + Ddl.type(parameter.type())
                        + (parameter.fallback() == null ? "" : " DEFAULT " + parameter.fallback()))
                .collect(Collectors.joining(", "));
        List<String> lines = new ArrayList<>(List.of(
                "Function: " + function.name(),
                "Type:     SCALAR",
                "Input:    " + (parameters.isEmpty() ? "()" : parameters),
                "Returns:  " + Ddl.type(Objects.requireNonNull(function.returns()))));
        if (isExtended) {
            Optional.ofNullable(function.comment()).ifPresent(comment -> lines.add("Comment:  " + comment));
            lines.add("Body:     " + function.body());
        }
        return Answer.ofLines("function_desc", lines);
    }
}
