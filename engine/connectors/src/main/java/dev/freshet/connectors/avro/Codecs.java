package dev.freshet.connectors.avro;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;
import org.xerial.snappy.Snappy;

/** Packs and unpacks blocks. Avro's own codecs would unpack to whatever size a damaged block claims. */
final class Codecs {
    /** The largest block, packed or not. */
    static final int MAX_BLOCK_BYTES = 64 << 20;

    /** Enough for the dictionary of xz's highest level. */
    private static final int MAX_XZ_KIBIBYTES = 80 << 10;

    private Codecs() {}

    static byte[] pack(Compression compression, byte[] block) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        return switch (compression) {
            case UNCOMPRESSED -> block;
            case ZSTANDARD -> Zstd.compress(block);
            case SNAPPY -> {
                packed.write(Snappy.compress(block));
                packed.write(ByteBuffer.allocate(Integer.BYTES)
                        .putInt(checksum(block))
                        .array());
                yield packed.toByteArray();
            }
            case BZIP2 -> through(new BZip2CompressorOutputStream(packed, 1), block, packed);
            case XZ -> through(new XZOutputStream(packed, new LZMA2Options(0)), block, packed);
            case DEFLATE -> {
                Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
                try {
                    yield through(new DeflaterOutputStream(packed, deflater), block, packed);
                } finally {
                    deflater.end();
                }
            }
        };
    }

    private static byte[] through(OutputStream packer, byte[] block, ByteArrayOutputStream packed) throws IOException {
        try (packer) {
            packer.write(block);
        }
        return packed.toByteArray();
    }

    static byte[] unpack(Compression compression, byte[] bytes, int from, int to) {
        InputStream packed = new ByteArrayInputStream(bytes, from, to - from);
        try {
            return switch (compression) {
                case UNCOMPRESSED -> Arrays.copyOfRange(bytes, from, to);
                case SNAPPY -> unpackSnappy(bytes, from, to - from - Integer.BYTES);
                case ZSTANDARD -> drain(new ZstdInputStreamNoFinalizer(packed));
                case BZIP2 -> drain(new BZip2CompressorInputStream(packed));
                case XZ -> drain(new XZInputStream(packed, MAX_XZ_KIBIBYTES, BasicArrayCache.getInstance()));
                case DEFLATE -> inflate(packed);
            };
        } catch (IOException | IndexOutOfBoundsException e) {
            throw new Malformed("its " + compression.codecName() + " data cannot be unpacked");
        }
    }

    private static byte[] inflate(InputStream packed) throws IOException {
        Inflater inflater = new Inflater(true);
        try {
            return drain(new InflaterInputStream(packed, inflater, 8192));
        } finally {
            inflater.end();
        }
    }

    private static byte[] drain(InputStream unpacker) throws IOException {
        try (unpacker) {
            byte[] block = unpacker.readNBytes(MAX_BLOCK_BYTES + 1);
            checkSize(block.length);
            return block;
        }
    }

    private static byte[] unpackSnappy(byte[] bytes, int from, int length) throws IOException {
        if (length <= 0 || !Snappy.isValidCompressedBuffer(bytes, from, length)) {
            throw new IOException("Not snappy data");
        }
        byte[] block = new byte[checkSize(Snappy.uncompressedLength(bytes, from, length))];
        Snappy.uncompress(bytes, from, length, block, 0);
        if (checksum(block) != ByteBuffer.wrap(bytes).getInt(from + length)) {
            throw new Malformed("its checksum is wrong");
        }
        return block;
    }

    static int checkSize(long size) {
        if (size < 0 || size > MAX_BLOCK_BYTES) {
            throw new Malformed("its size is negative or over the limit of " + (MAX_BLOCK_BYTES >> 20) + " MiB");
        }
        return (int) size;
    }

    private static int checksum(byte[] block) {
        CRC32 checksum = new CRC32();
        checksum.update(block);
        return (int) checksum.getValue();
    }
}
