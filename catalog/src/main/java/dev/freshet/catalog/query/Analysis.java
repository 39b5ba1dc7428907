package dev.freshet.catalog.query;

import dev.freshet.catalog.relation.ColumnDescription;
import java.util.List;
import java.util.UUID;

/**
 * What checking a query found out.
 *
 * @param reads the ids of the tables and views that it reads
 * @param writes the ids of the tables that it appends to
 */
record Analysis(List<ColumnDescription> columns, List<String> warnings, List<UUID> reads, List<UUID> writes) {}
