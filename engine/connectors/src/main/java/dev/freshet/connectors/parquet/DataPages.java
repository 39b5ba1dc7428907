package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.bitpacking.ByteBitPackingValuesReader;
import org.apache.parquet.column.values.bitpacking.Packer;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/** Opens a column's data pages in turn, of either version, into their levels and their values. */
final class DataPages {
    private static final int LEVEL_BUFFER_BYTES = 1 << 10;

    private final Pages pages;
    private final ColumnDescriptor column;
    private final Values values;
    private @Nullable Column dictionary;
    private byte[] scratch = new byte[0];
    private int[] ids = new int[0];

    private byte[] page = scratch;
    private int at;
    private int end;

    DataPages(Pages pages, ColumnDescriptor column, Values values) {
        this.pages = pages;
        this.column = column;
        this.values = values;
    }

    /**
     * An open page, which is valid until the next is opened.
     *
     * @param entries how many levels it has of each kind
     * @param values appends so many of its values
     */
    record Page(int entries, Runs repetitions, Runs definitions, IntConsumer values) {}

    Page next() throws IOException {
        while (true) {
            PageHeader header = pages.next();
            if (header.isSetData_page_header()) {
                return open(header.getData_page_header(), header.getUncompressed_page_size());
            }
            if (header.isSetData_page_header_v2()) {
                return open(header.getData_page_header_v2(), header.getUncompressed_page_size());
            }
            if (header.isSetDictionary_page_header()) {
                unpack(Encoding.PLAIN, header.getUncompressed_page_size(), 0);
                dictionary = Values.of(column.getPrimitiveType())
                        .readDictionary(
                                page, end, header.getDictionary_page_header().getNum_values());
            }
        }
    }

    private Page open(DataPageHeader header, int size) throws IOException {
        unpack(header.getEncoding(), size, 0);
        int entries = header.getNum_values();
        Runs repetitions = levels(header.getRepetition_level_encoding(), column.getMaxRepetitionLevel(), entries);
        Runs definitions = levels(header.getDefinition_level_encoding(), column.getMaxDefinitionLevel(), entries);
        return new Page(entries, repetitions, definitions, values(header.getEncoding(), entries));
    }

    private Page open(DataPageHeaderV2 header, int size) throws IOException {
        int levelBytes = header.getRepetition_levels_byte_length() + header.getDefinition_levels_byte_length();
        unpack(header.getEncoding(), size, header.isIs_compressed() ? levelBytes : size);
        int entries = header.getNum_values();
        Runs repetitions = levels(header.getRepetition_levels_byte_length(), column.getMaxRepetitionLevel());
        Runs definitions = levels(header.getDefinition_levels_byte_length(), column.getMaxDefinitionLevel());
        return new Page(entries, repetitions, definitions, values(header.getEncoding(), entries));
    }

    private void unpack(Encoding encoding, int size, int plainBytes) throws IOException {
        if (encoding == Encoding.PLAIN && values.keepsPages()) {
            page = new byte[size + Runs.PADDING];
        } else {
            if (scratch.length < size + Runs.PADDING) {
                scratch = new byte[size + size / 8 + Runs.PADDING];
            }
            page = scratch;
        }
        pages.unpack(page, size, plainBytes);
        at = 0;
        end = size;
    }

    private Runs levels(Encoding encoding, int maxLevel, int entries) throws IOException {
        if (maxLevel == 0) {
            return levels(0, 0);
        }
        if (encoding == Encoding.BIT_PACKED) {
            return bitPackedLevels(maxLevel, entries);
        }
        at += Integer.BYTES;
        return levels(LittleEndian.intAt(page, at - Integer.BYTES), maxLevel);
    }

    private Runs levels(int length, int maxLevel) throws IOException {
        if (length < 0 || length > end - at) {
            throw new EOFException("a page ends before its levels do");
        }
        at += length;
        return new Runs(page, at - length, at, BytesUtils.getWidthFromMaxInt(maxLevel));
    }

    /** Rewrites the layout of Parquet's first releases as runs. */
    private Runs bitPackedLevels(int maxLevel, int entries) throws IOException {
        int width = BytesUtils.getWidthFromMaxInt(maxLevel);
        ValuesReader packed = new ByteBitPackingValuesReader(maxLevel, Packer.BIG_ENDIAN);
        ByteBufferInputStream rest = rest();
        packed.initFromPage(entries, rest);
        at = end - rest.available();
        try (RunLengthBitPackingHybridEncoder runs = new RunLengthBitPackingHybridEncoder(
                width, LEVEL_BUFFER_BYTES, LEVEL_BUFFER_BYTES, HeapByteBufferAllocator.getInstance())) {
            for (int i = 0; i < entries; i++) {
                runs.writeInt(packed.readInteger());
            }
            byte[] bytes = runs.toBytes().toInputStream().readAllBytes();
            return new Runs(Arrays.copyOf(bytes, bytes.length + Runs.PADDING), 0, bytes.length, width);
        }
    }

    private IntConsumer values(Encoding encoding, int entries) throws IOException {
        // A page of nothing but nulls may have no bytes for values, whatever its encoding.
        if (encoding == Encoding.PLAIN || at == end) {
            values.startPlainPage(page, at, end);
            return values::appendPlain;
        }
        if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
            Runs runs = new Runs(page, at + 1, end, page[at]);
            return count -> appendFromDictionary(runs, count);
        }
        ValuesReader reader =
                org.apache.parquet.column.Encoding.valueOf(encoding.name()).getValuesReader(column, ValuesType.VALUES);
        reader.initFromPage(entries, rest());
        return count -> values.appendEncoded(reader, count);
    }

    private void appendFromDictionary(Runs runs, int count) {
        if (dictionary == null) {
            throw new IllegalStateException("a page refers to a dictionary that is not there");
        }
        if (ids.length < count) {
            ids = new int[Math.max(count, Chunk.TARGET_ROWS)];
        }
        runs.read(ids, 0, count);
        values.appendFromDictionary(dictionary, ids, count);
    }

    private ByteBufferInputStream rest() {
        return ByteBufferInputStream.wrap(ByteBuffer.wrap(page, at, end - at));
    }
}
