package org.hilbench.sim.supply;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a simulated instrument on a free TCP port of the loopback interface. Serves one client at a time. */
public final class LoopbackServer implements AutoCloseable {
    private final ServerSocket server;
    private final Function<String, Optional<String>> instrument;
    private final AtomicInteger connections = new AtomicInteger();
    private volatile @Nullable Socket client;

    private LoopbackServer(Function<String, Optional<String>> instrument) throws IOException {
        this.server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        this.instrument = instrument;
    }

    /** Starts to serve an instrument such as {@link SimulatedSupply#execute}, on a thread of its own. */
    public static LoopbackServer start(Function<String, Optional<String>> instrument) throws IOException {
        LoopbackServer started = new LoopbackServer(instrument);
        Thread thread = new Thread(started::serve, "simulated-supply");
        thread.setDaemon(true);
        thread.start();
        return started;
    }

    public String host() {
        return server.getInetAddress().getHostAddress();
    }

    public int port() {
        return server.getLocalPort();
    }

    /** How many clients it has accepted. */
    public int connections() {
        return connections.get();
    }

    /** Hangs up on the client. The instrument's outputs stay as they are. */
    public void dropConnection() throws IOException {
        Socket current = client;
        if (current != null) {
            current.close();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        dropConnection();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                client = socket;
                connections.incrementAndGet();
                converse(socket);
            } catch (IOException ignored) {
                // The client is gone or the server is closed. An instrument just waits for the next client.
            }
        }
    }

    private void converse(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        BufferedReader in =
                new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
        for (String line = in.readLine(); line != null && !server.isClosed(); line = in.readLine()) {
            Optional<String> reply = instrument.apply(line);
            if (reply.isPresent()) {
                socket.getOutputStream().write((reply.get() + "\n").getBytes(StandardCharsets.US_ASCII));
            }
        }
    }
}
