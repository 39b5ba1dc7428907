package dev.freshet.tests.support;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.protocol.ApiKeys;

/** Carries the connections to one of the broker's listeners, so that a test can break them without disturbing others. */
public final class BrokerRelay implements AutoCloseable {
    private final ServerSocket listener;
    private final int brokerPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean isCut;
    private volatile boolean withholdsCommits;

    BrokerRelay(int port, int brokerPort) {
        this.brokerPort = brokerPort;
        try {
            listener = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(listener, () -> {
            while (true) {
                Socket client = listener.accept();
                inBackground(client, () -> serve(client));
            }
        });
    }

    public String bootstrapServers() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    /** Hangs up on every client, now and until {@link #mend}. */
    public void cut() {
        isCut = true;
        sockets.forEach(BrokerRelay::hangUp);
    }

    /** Lets the ends of transactions reach the broker, but not its answers the client. */
    public void withholdCommits() {
        withholdsCommits = true;
    }

    public void mend() {
        isCut = false;
        withholdsCommits = false;
    }

    private void serve(Socket client) throws IOException {
        sockets.add(client);
        try (Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort)) {
            client.setTcpNoDelay(true);
            broker.setTcpNoDelay(true);
            AtomicBoolean isMuted = new AtomicBoolean();
            inBackground(client, () -> {
                while (true) {
                    byte[] response = readFrame(broker);
                    if (!isMuted.get()) {
                        client.getOutputStream().write(response);
                    }
                }
            });
            while (!isCut) {
                byte[] request = readFrame(client);
                if (withholdsCommits && ByteBuffer.wrap(request).getShort(Integer.BYTES) == ApiKeys.END_TXN.id) {
                    isMuted.set(true);
                }
                broker.getOutputStream().write(request);
            }
        } finally {
            sockets.remove(client);
        }
    }

    /** A request or a response, with the length before it. */
    private static byte[] readFrame(Socket socket) throws IOException {
        DataInputStream input = new DataInputStream(socket.getInputStream());
        int length = input.readInt();
        byte[] frame =
                ByteBuffer.allocate(Integer.BYTES + length).putInt(length).array();
        input.readFully(frame, Integer.BYTES, length);
        return frame;
    }

    private interface Work {
        void run() throws IOException;
    }

    /** Works until either side hangs up, and then closes the socket. */
    private static void inBackground(Closeable socket, Work work) {
        Thread thread = new Thread(
                () -> {
                    try (socket) {
                        work.run();
                    } catch (IOException hungUp) {
                        // That is how every connection ends.
                    }
                },
                "broker-relay");
        thread.setDaemon(true);
        thread.start();
    }

    private static void hangUp(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        hangUp(listener);
        cut();
    }
}
