package dev.freshet.connectors.parquet;

import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarFormat;
import dev.freshet.connectors.columnar.FileBytes;
import dev.freshet.connectors.columnar.Unreadable;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.schema.MessageType;

/** What the end of a file says about it. */
record Footer(Stored.Struct root, int leaves, List<RowGroup> rowGroups, Map<String, String> metadata) {
    private static final int MAGIC_BYTES = 4;
    private static final int TAIL_BYTES = Integer.BYTES + MAGIC_BYTES;
    /** Enough for most footers, so that one request fetches them. */
    private static final int FIRST_READ_BYTES = 32 << 10;

    private static final int MAX_BYTES = 128 << 20;

    static Footer read(FileBytes file) throws IOException {
        byte[] bytes = footerBytes(file);
        FileMetaData stored = Util.readFileMetaData(new ByteArrayInputStream(bytes), bytes.length);
        requireShallow(stored.getSchema());
        // The library would convert the statistics of every column chunk, which takes longer than all the rest.
        FileMetaData schemaAlone = new FileMetaData(stored.getVersion(), stored.getSchema(), 0, List.of());
        MessageType schema = new ParquetMetadataConverter()
                .fromParquetMetadata(schemaAlone)
                .getFileMetaData()
                .getSchema();
        Map<String, String> metadata = new HashMap<>();
        if (stored.isSetKey_value_metadata()) {
            stored.getKey_value_metadata()
                    .forEach(entry -> metadata.put(entry.getKey(), Objects.requireNonNullElse(entry.getValue(), "")));
        }
        return new Footer(StoredSchema.of(schema), schema.getPaths().size(), stored.getRow_groups(), metadata);
    }

    /** The file's columns, with the types that only Spark's metadata tells. */
    StructType schema() {
        return SparkSchema.refine(root.type(), metadata.get(SparkSchema.KEY));
    }

    private static byte[] footerBytes(FileBytes file) throws IOException {
        byte[] end = read(file, file.size(), (int) Math.min(file.size(), FIRST_READ_BYTES));
        String magic = magic(end);
        if (magic.equals("PARE")) {
            throw new Unreadable("The file is encrypted. Write it without Parquet's modular encryption.");
        }
        if (!magic.equals("PAR1")) {
            if (file.size() >= MAGIC_BYTES
                    && magic(read(file, MAGIC_BYTES, MAGIC_BYTES)).equals("PAR1")) {
                throw new EOFException("it has no footer, as when it is still being written");
            }
            throw new Unreadable("The file is not in the Parquet format. Correct the table's format, "
                    + "or leave the file out with `pathGlobFilter`.");
        }
        int length = end.length < TAIL_BYTES ? 0 : LittleEndian.intAt(end, end.length - TAIL_BYTES);
        if (length <= 0 || length > Math.min(MAX_BYTES, file.size() - TAIL_BYTES - MAGIC_BYTES)) {
            throw new IOException("its footer claims to have " + length + " bytes");
        }
        return length <= end.length - TAIL_BYTES
                ? Arrays.copyOfRange(end, end.length - TAIL_BYTES - length, end.length - TAIL_BYTES)
                : read(file, file.size() - TAIL_BYTES, length);
    }

    private static byte[] read(FileBytes file, long end, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.read(end - length, bytes, 0, length);
        return bytes;
    }

    private static String magic(byte[] endingInIt) {
        int length = Math.min(endingInIt.length, MAGIC_BYTES);
        return new String(endingInIt, endingInIt.length - length, length, StandardCharsets.ISO_8859_1);
    }

    /** The schema is stored flat, and is walked by recursion from here on. An array or a map takes two levels. */
    private static void requireShallow(List<SchemaElement> schema) {
        Deque<Integer> childrenLeft = new ArrayDeque<>();
        for (SchemaElement element : schema) {
            if (!childrenLeft.isEmpty()) {
                childrenLeft.push(childrenLeft.pop() - 1);
            }
            childrenLeft.push(element.getNum_children());
            if (childrenLeft.size() > 2 * (ColumnarFormat.MAX_DEPTH + 1)) {
                throw Unreadable.tooDeep();
            }
            while (!childrenLeft.isEmpty() && childrenLeft.peek() <= 0) {
                childrenLeft.pop();
            }
        }
    }
}
