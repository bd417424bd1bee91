package org.hilbench.port;

import java.io.IOException;
import org.apiguardian.api.API;

/** A connection to an instrument that takes and gives lines of text. No line here includes its terminator. */
@API(status = API.Status.INTERNAL)
public interface LineTransport extends AutoCloseable {
    /** Opens connections: over TCP, or to a simulated instrument. */
    @FunctionalInterface
    interface Dialer {
        LineTransport dial(String host, int port) throws IOException;
    }

    void send(String line) throws IOException;

    /**
     * Waits for the next line.
     *
     * @throws java.net.SocketTimeoutException if none comes in time
     */
    String receive() throws IOException;

    @Override
    void close() throws IOException;
}
