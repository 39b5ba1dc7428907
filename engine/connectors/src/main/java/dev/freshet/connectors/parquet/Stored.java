package dev.freshet.connectors.parquet;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;

/** A field as a file stores it, with the differences between the layouts of lists and maps taken out. */
sealed interface Stored {
    /** The type that holds the field's values as they are. */
    DataType type();

    Leaf firstLeaf();

    /**
     * A physical column.
     *
     * @param index its place among the column chunks of a row group
     */
    record Leaf(String path, int index, ColumnDescriptor column, Nesting nesting) implements Stored {
        /** The definition level of an entry that has a value. */
        int definition() {
            return column.getMaxDefinitionLevel();
        }

        @Override
        public DataType type() {
            return LeafTypes.typeOf(this);
        }

        @Override
        public Leaf firstLeaf() {
            return this;
        }
    }

    /** A struct, which is null where the definition level is below {@code definition}. */
    record Struct(List<String> names, List<Stored> fields, Nesting nesting, int definition) implements Stored {
        @Override
        public StructType type() {
            return new StructType(IntStream.range(0, names.size())
                    .mapToObj(i -> new Field(names.get(i), fields.get(i).type()))
                    .toList());
        }

        @Override
        public Leaf firstLeaf() {
            return fields.get(0).firstLeaf();
        }
    }

    /**
     * An array or a map, which is null where the definition level is below {@code definition}.
     *
     * @param parts an array's element, or a map's key and value
     */
    record Repeated(List<Stored> parts, Nesting nesting, int definition) implements Stored {
        static Nesting inside(Nesting nesting, int definition) {
            return new Nesting(nesting.repetition() + 1, definition + 1);
        }

        boolean isMap() {
            return parts.size() == 2;
        }

        @Override
        public DataType type() {
            DataType first = parts.get(0).type();
            return isMap() ? new MapType(first, parts.get(1).type()) : new ArrayType(first);
        }

        @Override
        public Leaf firstLeaf() {
            return parts.get(0).firstLeaf();
        }
    }
}
