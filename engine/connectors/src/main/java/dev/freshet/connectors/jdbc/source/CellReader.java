package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.column.ColumnBuilder;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Appends one value of a result's current row to a column. */
interface CellReader {
    void read(ResultSet row, int index, ColumnBuilder column) throws SQLException, UnfitValue;
}
