package dev.freshet.connectors.avro;

import dev.freshet.api.text.TextBuffer;
import java.nio.charset.StandardCharsets;

/** A growing buffer of Avro's binary encoding. */
final class AvroOutput {
    private final TextBuffer buffer = new TextBuffer();

    TextBuffer buffer() {
        return buffer;
    }

    void writeLong(long value) {
        long zigzag = (value << 1) ^ (value >> 63);
        while ((zigzag & ~0x7FL) != 0) {
            buffer.appendByte((int) (zigzag & 0x7F) | 0x80);
            zigzag >>>= 7;
        }
        buffer.appendByte((int) zigzag);
    }

    void writeLittleEndian(long bits, int length) {
        for (int index = 0; index < length; index++) {
            buffer.appendByte((int) (bits >> (Byte.SIZE * index)) & 0xFF);
        }
    }

    /** Writes two's complement, with the sign extended to any length. */
    void writeBigEndian(long value, int length) {
        for (int index = length - 1; index >= 0; index--) {
            buffer.appendByte((int) (value >> Math.min(Long.SIZE - 1, Byte.SIZE * index)) & 0xFF);
        }
    }

    void writeBytes(byte[] bytes, int from, int to) {
        writeLong(to - from);
        buffer.append(bytes, from, to);
    }

    void writeString(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        writeBytes(bytes, 0, bytes.length);
    }
}
