package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import dev.freshet.connectors.columnar.Unreadable;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ColumnMetaData;
import org.jspecify.annotations.Nullable;

/** Reads one physical column of a row group, some rows at a time. */
final class LeafReader implements FieldReader {
    private static final int MAX_ENTRIES_PER_CHUNK = 1 << 26;

    private final Stored.Leaf leaf;
    private final UnaryOperator<Column> conversion;
    private final int maxDefinition;
    private final boolean isFlat;
    private final Values values;
    private final DataPages pages;
    private final Levels levels = new Levels();
    private DataPages.@Nullable Page page;
    private int leftInPage;
    private long leftInColumn;

    LeafReader(Stored.Leaf leaf, UnaryOperator<Column> conversion, ColumnMetaData chunk, Pages stored) {
        this.leaf = leaf;
        this.conversion = conversion;
        maxDefinition = leaf.definition();
        isFlat = leaf.nesting().repetition() == 0;
        values = Values.of(leaf.column().getPrimitiveType());
        pages = new DataPages(stored, leaf.column(), values);
        leftInColumn = chunk.getNum_values();
    }

    @Override
    public Levels levels() {
        return levels;
    }

    /** How many rows can be read without copying strings: those up to the end of the page. */
    int rowsWithoutCopying() {
        if (!isFlat || !values.keepsPages()) {
            return Integer.MAX_VALUE;
        }
        try {
            page();
            return leftInPage;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    /** Whether every entry that the footer promised has been read. */
    boolean isExhausted() {
        return leftInColumn == 0;
    }

    @Override
    public Column read(int rows) {
        try {
            levels.size = 0;
            levels.reserve(rows);
            values.begin(rows);
            int count = isFlat ? readFlat(rows) : readRepeated(rows);
            boolean[] nulls = values.size == count ? null : levels.nulls(leaf.nesting(), maxDefinition, count);
            return conversion.apply(values.finish(count, nulls));
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private int readFlat(int rows) throws IOException {
        levels.isDense = true;
        while (levels.size < rows) {
            DataPages.Page current = page();
            int entries = Math.min(leftInPage, rows - levels.size);
            if (levels.isDense && (maxDefinition == 0 || current.definitions().skipIfAll(maxDefinition, entries))) {
                consume(current, entries, entries);
            } else {
                if (levels.isDense) {
                    Arrays.fill(levels.definitions, 0, levels.size, maxDefinition);
                    levels.isDense = false;
                }
                consume(current, entries, readDefinitions(current, entries));
            }
        }
        return rows;
    }

    /** A row ends where the next begins, which may be on a later page. */
    private int readRepeated(int rows) throws IOException {
        int capacity = rows;
        int begun = 0;
        while (leftInColumn > 0) {
            DataPages.Page current = page();
            int entries = 0;
            for (; entries < leftInPage; entries++) {
                int repetition = current.repetitions().peek();
                if (repetition == 0 && begun == rows) {
                    break;
                }
                begun += repetition == 0 ? 1 : 0;
                if (levels.size + entries == capacity) {
                    capacity = grow(capacity);
                }
                levels.repetitions[levels.size + entries] = repetition;
                current.repetitions().advance();
            }
            consume(current, entries, readDefinitions(current, entries));
            if (leftInPage > 0) {
                break;
            }
        }
        if (begun < rows || levels.repetitions[0] != 0) {
            throw new IOException("its values do not add up to the rows of the row group");
        }
        return levels.count(leaf.nesting());
    }

    private int grow(int capacity) {
        if (capacity >= MAX_ENTRIES_PER_CHUNK) {
            throw new Unreadable("A few rows hold over " + MAX_ENTRIES_PER_CHUNK + " elements in the column `"
                    + leaf.path() + "`. Write the file with shorter lists.");
        }
        levels.reserve(2 * capacity);
        values.reserve(2 * capacity);
        return 2 * capacity;
    }

    /** Returns how many of the entries have a value. */
    private int readDefinitions(DataPages.Page current, int entries) {
        int[] definitions = levels.definitions;
        current.definitions().read(definitions, levels.size, entries);
        int missing = 0;
        int excess = 0;
        for (int i = levels.size; i < levels.size + entries; i++) {
            missing += (definitions[i] - maxDefinition) >>> 31;
            excess |= maxDefinition - definitions[i];
        }
        if (excess < 0) {
            throw new IllegalStateException("a level is out of range");
        }
        return entries - missing;
    }

    private void consume(DataPages.Page current, int entries, int present) {
        if (present > 0) {
            current.values().accept(present);
        }
        levels.size += entries;
        leftInPage -= entries;
        leftInColumn -= entries;
    }

    /** The page that holds the next entry. */
    private DataPages.Page page() throws IOException {
        while (page == null || leftInPage == 0) {
            page = pages.next();
            leftInPage = page.entries();
            if (leftInPage < 0 || leftInPage > leftInColumn) {
                throw new IOException("a page has more values than its column");
            }
        }
        return page;
    }

    Unreadable damaged(Exception failure) {
        return Unreadable.from(failure, "The column `" + leaf.path() + "`");
    }
}
