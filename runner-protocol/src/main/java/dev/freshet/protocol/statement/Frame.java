package dev.freshet.protocol.statement;

import dev.freshet.api.error.FreshetException;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.Messages;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A piece of a runner's answer to a statement: a byte for its kind, then its content after the length. */
public final class Frame {
    /** The longest that a runner stays silent. Each side learns from the beats that the other is still there. */
    public static final Duration BEAT_INTERVAL = Duration.ofMillis(200);

    public static final Frame BEAT = new Frame(Kind.BEAT, new byte[0]);
    public static final Frame END = new Frame(Kind.END, new byte[0]);

    private static final List<Kind> KINDS = List.of(Kind.values());

    private final Kind kind;
    private final byte[] content;

    /** What a frame says. The order of these is part of the protocol. */
    public enum Kind {
        BEAT,
        /** The next bytes of the result. */
        DATA,
        /** The result is complete. */
        END,
        /** The statement has failed, and nothing follows. */
        FAILURE
    }

    private Frame(Kind kind, byte[] content) {
        this.kind = kind;
        this.content = content;
    }

    public static Frame data(byte[] bytes) {
        return new Frame(Kind.DATA, bytes);
    }

    public static Frame failure(FreshetException failure) {
        return new Frame(Kind.FAILURE, Messages.encode(Failure.of(failure)));
    }

    public static Frame read(DataInputStream in) throws IOException {
        Kind kind = KINDS.get(in.readUnsignedByte());
        byte[] content = new byte[in.readInt()];
        in.readFully(content);
        return new Frame(kind, content);
    }

    public void writeTo(DataOutputStream out) throws IOException {
        out.writeByte(KINDS.indexOf(kind));
        out.writeInt(content.length);
        out.write(content);
        out.flush();
    }

    public Kind kind() {
        return kind;
    }

    public boolean isLast() {
        return kind == Kind.END || kind == Kind.FAILURE;
    }

    /** A view of the content. */
    public byte[] bytes() {
        return content;
    }

    public Failure toFailure() {
        return Messages.decode(content, Failure.class);
    }
}
