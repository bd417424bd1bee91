package org.hilbench.rig;

import static org.hilbench.measure.Quantities.format;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Board;
import org.hilbench.port.PowerSupply;
import org.hilbench.port.RigFault;

/** The programmable supply behind the rig's switches. Nothing is commanded but through {@link #moveTo}, which guards it. */
final class ProgrammedRails {

    /** With no load, a supply's output capacitor is slow to come down. */
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final Duration POLL = Duration.ofMillis(20);
    private static final double SETTING_TOLERANCE = 0.01;

    private final RigFile rig;
    private final Ratings ratings;
    private final LabFile.Supply supply;
    private final Board board;
    private final OperatingPoint home;
    private final Map<Integer, PowerSupply> channels = new ConcurrentHashMap<>();
    private OperatingPoint point;

    ProgrammedRails(RigSetup setup, LabFile.Supply supply, Board board) {
        this.rig = setup.file();
        this.ratings = setup.spec().ratings();
        this.supply = supply;
        this.board = board;
        this.home = new OperatingPoint(
                rig.supplies().chipVolts(),
                rig.supplies().loadVolts(),
                setup.driver().outputs());
        this.point = home;
    }

    /** Connects, and brings each channel up at the rig file's voltage. The rig's own switches must be open. */
    void start() {
        SupplyConnector connector = Services.the(SupplyConnector.class).via(board::dial);
        int port = supply.port() != null
                ? supply.port()
                : LabRules.family(supply).orElseThrow().port();
        // Connecting switches a channel off, so both are off before either is set.
        Stream.concat(Stream.of(supply.loadChannel()), Stream.ofNullable(supply.chipChannel()))
                .forEach(number -> channels.put(
                        number, connector.connect(supply.family(), supply.host(), port, number, board.clock())));
        if (supply.chipChannel() != null) {
            switchOn(supply.chipChannel(), home.chipVolts(), supply.chipLimitAmps());
        }
        switchOn(supply.loadChannel(), home.railVolts(), rig.supplies().loadLimitAmps());
    }

    OperatingPoint point() {
        return point;
    }

    boolean isHome() {
        return point.equals(home);
    }

    void goHome() {
        moveTo(home, 1);
    }

    void moveTo(OperatingPoint next, int chipsLit) {
        next.breach(rig, ratings).ifPresent(why -> {
            throw new RigFault("The step asked for a point past the part's ratings, which was refused: " + why + ".");
        });
        OperatingPoint last = point;
        point = next;
        double limitAmps = next.equals(home) ? rig.supplies().loadLimitAmps() : next.limitAmps(rig, ratings, chipsLit);
        channel(supply.loadChannel()).set(next.railVolts(), limitAmps);
        await(supply.loadChannel(), next.railVolts());
        if (next.chipVolts() != last.chipVolts()) {
            int number = Objects.requireNonNull(supply.chipChannel());
            channel(number).set(next.chipVolts(), supply.chipLimitAmps());
            await(number, next.chipVolts());
        }
        board.clock().sleep(Power.seconds(supply.settleSeconds()));
    }

    Reading chipVolts() {
        return channel(Objects.requireNonNull(supply.chipChannel())).volts();
    }

    /** Proves that the load rail's channel still holds its voltage. */
    void requireRail() {
        await(supply.loadChannel(), point.railVolts());
    }

    /** Switches every channel off, and tries each whatever the others do. A dead socket makes this take seconds. */
    void close() {
        Power.tryAll(
                channels.values().stream().<Runnable>map(each -> each::close).toList());
    }

    private void switchOn(int number, double volts, double limitAmps) {
        channel(number).set(volts, limitAmps);
        channel(number).output(true);
        await(number, volts);
    }

    private void await(int number, double volts) {
        PowerSupply channel = channel(number);
        boolean reached = board.clock().await(TIMEOUT, POLL, () -> {
            Reading shown = channel.volts();
            return Math.abs(shown.value() - volts) <= shown.uncertainty() + SETTING_TOLERANCE * volts;
        });
        if (!reached) {
            throw new RigFault("Channel " + number + " of the supply shows "
                    + format(channel.volts().value(), Unit.VOLT)
                    + ", not " + format(volts, Unit.VOLT) + ". "
                    + (channel.inCurrentLimit()
                            ? "It is in current limit: look for a short, or for outputs that should be off."
                            : "Look at its display for a tripped protection."));
        }
    }

    private PowerSupply channel(int number) {
        return Objects.requireNonNull(channels.get(number), "The supply has not been started.");
    }
}
