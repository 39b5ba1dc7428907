package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.FileBytes;
import dev.freshet.connectors.columnar.Section;
import dev.freshet.connectors.columnar.StoredNames;
import dev.freshet.connectors.columnar.Unreadable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One file, opened for the columns that a query reads. */
final class ParquetFile {
    /** How much is read ahead for all columns together. Each read may be a request to a distant store. */
    private static final int READ_AHEAD_BYTES = 32 << 20;

    private static final int MIN_WINDOW_BYTES = 64 << 10;
    private static final int MAX_WINDOW_BYTES = 4 << 20;

    /** The bounds of floating-point columns leave out NaN, and INT96 has no agreed order. */
    private static final Set<PrimitiveTypeName> WITHOUT_BOUNDS =
            Set.of(PrimitiveTypeName.FLOAT, PrimitiveTypeName.DOUBLE, PrimitiveTypeName.INT96);

    private final FileBytes file;
    private final StructType tableSchema;
    private final StructType readSchema;
    private final RowFilter filter;
    private final Footer footer;
    private final StoredNames names;
    private final Projection projection;
    private final List<Projection.@Nullable Plan> plans;

    ParquetFile(FileBytes file, StructType tableSchema, StructType readSchema, RowFilter filter) throws IOException {
        this.file = file;
        this.tableSchema = tableSchema;
        this.readSchema = readSchema;
        this.filter = filter;
        footer = Footer.read(file);
        names = new StoredNames(footer.root().names());
        names.requireAnyOf(tableSchema);
        projection = new Projection(footer.metadata());
        plans = projection.fields(footer.root(), readSchema, "");
    }

    List<Section> rowGroups() throws IOException {
        List<Section> sections = new ArrayList<>();
        for (RowGroup group : footer.rowGroups()) {
            if (group.getColumnsSize() != footer.leaves()) {
                throw new IOException("a row group does not have the columns of the schema");
            }
            long start = file.size();
            long length = 0;
            for (ColumnChunk chunk : group.getColumns()) {
                if (chunk.isSetMeta_data()) {
                    start = Math.min(start, Pages.start(chunk.getMeta_data()));
                    length += chunk.getMeta_data().getTotal_compressed_size();
                }
            }
            sections.add(new Section(
                    length == 0 ? 0 : start,
                    length,
                    group.getNum_rows(),
                    () -> filter.mayMatch(column -> bounds(group, column))
                            ? Optional.of(new RowGroupCursor(group))
                            : Optional.empty()));
        }
        return sections;
    }

    private static ColumnMetaData chunkOf(RowGroup group, Stored.Leaf leaf) {
        ColumnChunk chunk = group.getColumns().get(leaf.index());
        if (chunk.isSetCrypto_metadata() || chunk.isSetFile_path() || !chunk.isSetMeta_data()) {
            throw new Unreadable("The column `" + leaf.path() + "` is encrypted, or lies in another file. "
                    + "Write it into this file without encryption, or do not read it.");
        }
        return chunk.getMeta_data();
    }

    private Optional<RowFilter.Bounds> bounds(RowGroup group, String column) {
        int stored = names.indexOf(column);
        int declared = tableSchema.indexOf(column);
        if (stored < 0 || declared < 0 || !(footer.root().fields().get(stored) instanceof Stored.Leaf leaf)) {
            return Optional.empty();
        }
        PrimitiveType physical = leaf.column().getPrimitiveType();
        Statistics statistics = chunkOf(group, leaf).getStatistics();
        // The older fields `min` and `max` compare bytes as signed, and are not used. Nor are the bounds of
        // annotated bytes, such as FLOAT16, which have an order of their own.
        if (statistics == null
                || !statistics.isSetMin_value()
                || !statistics.isSetMax_value()
                || WITHOUT_BOUNDS.contains(physical.getPrimitiveTypeName())
                || (leaf.type() == SimpleType.BINARY && physical.getLogicalTypeAnnotation() != null)) {
            return Optional.empty();
        }
        UnaryOperator<Column> conversion =
                projection.conversion(leaf, tableSchema.field(declared).type());
        Object min =
                conversion.apply(bound(physical, statistics.getMin_value())).get(0);
        Object max =
                conversion.apply(bound(physical, statistics.getMax_value())).get(0);
        return min == null || max == null
                ? Optional.empty()
                : Optional.of(new RowFilter.Bounds(
                        min, max, !statistics.isSetNull_count() || statistics.getNull_count() > 0));
    }

    private static Column bound(PrimitiveType physical, byte[] bytes) {
        Values values = Values.of(physical);
        return values instanceof BytesValues
                ? Column.of(SimpleType.BINARY, List.of(bytes))
                : values.readDictionary(bytes, bytes.length, 1);
    }

    private final class RowGroupCursor implements Section.Cursor {
        private final List<LeafReader> leaves = new ArrayList<>();
        private final List<@Nullable FieldReader> columns;
        private final int rowsPerChunk;

        RowGroupCursor(RowGroup group) {
            int share = READ_AHEAD_BYTES / Math.max(1, projection.leaves().size());
            int window = Math.max(MIN_WINDOW_BYTES, Math.min(MAX_WINDOW_BYTES, share));
            columns = Projection.open(plans, (leaf, conversion) -> {
                ColumnMetaData chunk = chunkOf(group, leaf);
                LeafReader reader = new LeafReader(leaf, conversion, chunk, new Pages(file, chunk, window));
                leaves.add(reader);
                return reader;
            });
            long bytes = projection.leaves().stream()
                    .map(leaf -> chunkOf(group, leaf))
                    .mapToLong(chunk -> chunk.getTotal_uncompressed_size() + Long.BYTES * chunk.getNum_values())
                    .sum();
            rowsPerChunk = Section.rowsPerChunk(group.getNum_rows(), bytes);
        }

        @Override
        public Chunk next(long remaining) {
            int limit = (int) Math.min(rowsPerChunk, remaining);
            for (LeafReader leaf : leaves) {
                limit = Math.min(limit, leaf.rowsWithoutCopying());
            }
            int rows = limit;
            Chunk chunk = new Chunk(rows, StructReader.readFields(readSchema, columns, rows, () -> rows));
            for (LeafReader leaf : leaves) {
                if (rows == remaining && !leaf.isExhausted()) {
                    throw leaf.damaged(new IOException("it has more values than the row group has rows"));
                }
            }
            return chunk;
        }
    }
}
