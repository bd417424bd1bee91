package org.hilbench.supply;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hilbench.fixture.SupplyConnector;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.port.Clock;
import org.hilbench.port.LineTransport;
import org.hilbench.port.PowerSupply;
import org.hilbench.port.RigFault;
import org.hilbench.port.SafeState;
import org.hilbench.scpi.ScpiLink;
import org.hilbench.scpi.TcpLines;

/** Connects to Rigol DP800, Siglent SPD3303X and Keysight E36300 supplies. */
public final class ScpiSupplies implements SupplyConnector {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final int LAST_PORT = 65_535;

    private final LineTransport.Dialer dialer;
    private final Map<String, Shared> byAddress = new HashMap<>();

    /** An instrument, and those of its channels that are open. */
    private record Shared(ScpiLink instrument, Dialect dialect, Set<Integer> channels) {}

    /** A connector that uses TCP. */
    public ScpiSupplies() {
        this(network());
    }

    /** Reaches instruments by TCP, with a time-out on connecting and on each reply. */
    public static LineTransport.Dialer network() {
        return TcpLines.dialer(TIMEOUT);
    }

    private ScpiSupplies(LineTransport.Dialer dialer) {
        this.dialer = dialer;
    }

    @Override
    public List<Family> families() {
        return Arrays.stream(Dialect.values())
                .map(dialect -> new Family(dialect.name(), dialect.port, dialect.channels))
                .toList();
    }

    @Override
    public SupplyConnector via(LineTransport.Dialer other) {
        return new ScpiSupplies(other);
    }

    @Override
    public synchronized PowerSupply connect(String family, String host, int port, int channel, Clock clock) {
        Dialect dialect = dialect(family);
        String name = Names.strip(host);
        requireValid(dialect, name, port, channel);
        String address = name.toLowerCase(Locale.ROOT) + ":" + port;
        Shared shared = byAddress.computeIfAbsent(
                address, key -> new Shared(new ScpiLink(dialect, name, port, dialer, clock), dialect, new HashSet<>()));
        if (shared.dialect() != dialect) {
            throw new InputException(shared.instrument() + " is also given as a " + dialect.name()
                    + ". Give its channels the same family.");
        }
        if (!shared.channels().add(channel)) {
            throw new InputException(
                    shared.instrument() + " has its channel " + channel + " used twice. Give each rail its own.");
        }
        ScpiChannel supply =
                new ScpiChannel(shared.instrument(), dialect, channel, () -> release(address, shared, channel));
        try {
            supply.open();
        } catch (RuntimeException e) {
            release(address, shared, channel);
            throw e;
        }
        return supply;
    }

    @Override
    public void switchOff(String family, String host, int port, List<Integer> channels, Clock clock) {
        Dialect dialect = dialect(family);
        ScpiLink link = new ScpiLink(dialect, Names.strip(host), port, dialer, clock);
        try {
            link.connect();
        } catch (RigFault e) {
            throw new RigFault(e.getMessage() + " If an earlier run left it on, it is still on.", e);
        }
        try {
            SafeState.tryAll(channels.stream()
                    .<Runnable>map(channel -> new ScpiChannel(link, dialect, channel, () -> {})::close)
                    .toList());
        } finally {
            link.disconnect();
        }
    }

    private synchronized void release(String address, Shared shared, int channel) {
        shared.channels().remove(channel);
        if (shared.channels().isEmpty()) {
            byAddress.remove(address);
            synchronized (shared.instrument()) {
                shared.instrument().disconnect();
            }
        }
    }

    private Dialect dialect(String family) {
        List<String> names = families().stream().map(Family::name).toList();
        return Names.match(family, names)
                .map(Dialect::valueOf)
                .orElseThrow(() -> new InputException(
                        "\"" + family + "\" is no known family of supplies. " + Names.suggest(family, names)));
    }

    private static void requireValid(Dialect dialect, String host, int port, int channel) {
        if (host.isEmpty()) {
            throw new InputException("The supply's host is empty. Give its name or its IP address.");
        }
        if (port < 1 || port > LAST_PORT) {
            throw new InputException(
                    port + " is no TCP port. The " + dialect.name() + " listens on " + dialect.port + ".");
        }
        if (channel < 1 || channel > dialect.channels) {
            throw new InputException("The " + dialect.name() + " has no programmable channel " + channel
                    + ". Give one from 1 to " + dialect.channels + ".");
        }
    }
}
