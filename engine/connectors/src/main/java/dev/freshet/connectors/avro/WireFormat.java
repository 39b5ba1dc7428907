package dev.freshet.connectors.avro;

import dev.freshet.connectors.avro.registry.RegisteredSchema;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.avro.Schema;

/** Confluent's framing of a message: a zero byte, the id of its schema in four big-endian bytes, and the record. */
final class WireFormat {
    static final int PREFIX_BYTES = 5;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private WireFormat() {}

    static boolean isFramed(byte[] message, int from, int to) {
        return to - from >= PREFIX_BYTES && message[from] == 0;
    }

    static int id(byte[] message, int from) {
        return (int) INTS.get(message, from + 1);
    }

    static byte[] prefix(int id) {
        return ByteBuffer.allocate(PREFIX_BYTES).put((byte) 0).putInt(id).array();
    }

    /** Throws {@link Malformed} if what the id stands for is no Avro schema. */
    static Schema parse(RegisteredSchema registered) {
        if (!registered.type().equals(RegisteredSchema.AVRO)) {
            throw new Malformed("its schema is of the type " + registered.type());
        }
        return Schemas.parseWritten(registered.texts());
    }
}
