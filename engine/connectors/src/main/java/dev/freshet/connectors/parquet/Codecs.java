package dev.freshet.connectors.parquet;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.BrotliInputStream;
import com.aayushatharva.brotli4j.encoder.BrotliOutputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.lzo.LzoHadoopStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/**
 * Compresses pages from array to array. The library's own factory goes through Hadoop's codecs, which need a
 * configuration and copy each page several times.
 */
final class Codecs {
    private static final int STREAM_BUFFER_BYTES = 64 << 10;
    private static final int BROTLI_QUALITY = 4;

    private Codecs() {}

    /** Unpacks a page into {@code target[at..at + size)}, which it must fill exactly. */
    static void decompress(CompressionCodec codec, byte[] page, int from, int length, byte[] target, int at, int size)
            throws IOException {
        long written = switch (codec) {
            case UNCOMPRESSED -> {
                System.arraycopy(page, from, target, at, Math.min(length, size));
                yield length;
            }
            // The native code trusts the length that the page claims, so that is checked first.
            case SNAPPY ->
                Snappy.uncompressedLength(page, from, length) == size
                        ? Snappy.uncompress(page, from, length, target, at)
                        : -1;
            case ZSTD -> Zstd.decompressByteArray(target, at, size, page, from, length);
            case LZ4_RAW -> new Lz4Decompressor().decompress(page, from, length, target, at, size);
            default -> {
                if (codec == CompressionCodec.LZ4 && !hasHadoopFrame(page, from, length, size)) {
                    yield new Lz4Decompressor().decompress(page, from, length, target, at, size);
                }
                try (InputStream unpacked = unpacking(codec, new ByteArrayInputStream(page, from, length))) {
                    int read = unpacked.readNBytes(target, at, size);
                    yield unpacked.read() < 0 ? read : -1;
                }
            }
        };
        if (written != size) {
            throw new IOException("a page does not unpack to the size that its header gives");
        }
    }

    /** Early releases of Arrow wrote bare LZ4 blocks under the name that means Hadoop's framing. */
    private static boolean hasHadoopFrame(byte[] page, int from, int length, int size) {
        ByteBuffer frame = ByteBuffer.wrap(page, from, length);
        return length >= 2 * Integer.BYTES
                && Integer.compareUnsigned(frame.getInt(), size) <= 0
                && Integer.compareUnsigned(frame.getInt(), frame.remaining()) <= 0;
    }

    private static InputStream unpacking(CompressionCodec codec, InputStream packed) throws IOException {
        return switch (codec) {
            case LZ4 -> new Lz4HadoopStreams().createInputStream(packed);
            case LZO -> new LzoHadoopStreams().createInputStream(packed);
            case BROTLI -> {
                Brotli4jLoader.ensureAvailability();
                yield new BrotliInputStream(packed);
            }
            default -> new GZIPInputStream(packed, STREAM_BUFFER_BYTES);
        };
    }

    static BytesInputCompressor compressor(Compression compression) {
        return new Compressor(
                compression == Compression.NONE
                        ? CompressionCodecName.UNCOMPRESSED
                        : CompressionCodecName.valueOf(compression.name()));
    }

    private record Compressor(CompressionCodecName codec) implements BytesInputCompressor {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            if (codec == CompressionCodecName.UNCOMPRESSED) {
                return page;
            }
            byte[] bytes = new byte[Math.toIntExact(page.size())];
            page.toInputStream().readNBytes(bytes, 0, bytes.length);
            return switch (codec) {
                case SNAPPY -> BytesInput.from(Snappy.compress(bytes));
                case ZSTD -> BytesInput.from(Zstd.compress(bytes));
                case LZ4_RAW -> {
                    Lz4Compressor lz4 = new Lz4Compressor();
                    byte[] packed = new byte[lz4.maxCompressedLength(bytes.length)];
                    yield BytesInput.from(packed, 0, lz4.compress(bytes, 0, bytes.length, packed, 0, packed.length));
                }
                default -> {
                    ByteArrayOutputStream packed = new ByteArrayOutputStream();
                    try (OutputStream packing = packing(packed)) {
                        packing.write(bytes);
                    }
                    yield BytesInput.from(packed.toByteArray());
                }
            };
        }

        private OutputStream packing(OutputStream packed) throws IOException {
            return switch (codec) {
                case LZ4 -> new Lz4HadoopStreams().createOutputStream(packed);
                case LZO -> new LzoHadoopStreams().createOutputStream(packed);
                case BROTLI -> {
                    Brotli4jLoader.ensureAvailability();
                    yield new BrotliOutputStream(packed, new Encoder.Parameters().setQuality(BROTLI_QUALITY));
                }
                default -> new GZIPOutputStream(packed, STREAM_BUFFER_BYTES);
            };
        }

        @Override
        public CompressionCodecName getCodecName() {
            return codec;
        }

        @Override
        public void release() {}
    }
}
