package org.hilbench.sim.supply;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.port.LineTransport;

/** A bench supply that takes a line and may give one back. It starts with every output off and at 0 V. */
public final class SimulatedSupply {
    private static final long SIGLENT_BUSY_NANOS = 90_000_000;

    private final Firmware firmware;
    private long busyUntilNanos = Long.MIN_VALUE;

    /**
     * Builds one model of a family.
     *
     * @param family {@code DP800}, {@code SPD3303X} or {@code E36300}
     */
    public SimulatedSupply(String family, SupplyLoad load) {
        firmware = switch (Names.strip(family).toUpperCase(Locale.ROOT)) {
            case "DP800" -> new RigolDp832(load);
            case "SPD3303X" -> new SiglentSpd3303x(load);
            case "E36300" -> new KeysightE36312a(load);
            default ->
                throw new InputException("The simulator has no model of the supply \"" + family
                        + "\". Use DP800, SPD3303X or E36300, or run on the hardware.");
        };
    }

    /** Executes one line, given without its terminator. A setting or a bad query has no reply. */
    public synchronized Optional<String> execute(String line) {
        settle();
        Optional<String> reply = firmware.execute(line);
        settle();
        return reply;
    }

    /** Looks at the load again. Call it when that has changed, so that the current limit acts at once. */
    public synchronized void settle() {
        firmware.outputs.forEach(Output::settle);
    }

    /** A connection in this process. By its time, an SPD3303X loses a line that follows another too closely. */
    public LineTransport connect(LongSupplier nanos) {
        Deque<String> replies = new ArrayDeque<>();
        return new LineTransport() {
            private boolean closed;

            @Override
            public void send(String line) throws IOException {
                if (closed) {
                    throw new IOException("the connection is closed");
                }
                executeAt(nanos.getAsLong(), line).ifPresent(replies::add);
            }

            @Override
            public String receive() throws IOException {
                if (replies.isEmpty()) {
                    throw new SocketTimeoutException();
                }
                return replies.remove();
            }

            @Override
            public void close() {
                closed = true;
            }
        };
    }

    private synchronized Optional<String> executeAt(long nowNanos, String line) {
        if (nowNanos < busyUntilNanos) {
            return Optional.empty();
        }
        if (firmware instanceof SiglentSpd3303x) {
            busyUntilNanos = nowNanos + SIGLENT_BUSY_NANOS;
        }
        return execute(line);
    }
}
