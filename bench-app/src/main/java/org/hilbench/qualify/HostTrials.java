package org.hilbench.qualify;

import static org.hilbench.measure.Quantities.format;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.fixture.BlindSpots;
import org.hilbench.fixture.BusSpeed;
import org.hilbench.measure.Unit;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.qualification.QualificationFile.State;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;

/** Measures the host of a rig that is powered, with its outputs forced off: its buses, its calls and its stalls. */
public final class HostTrials {
    /** Good parts are known to pass with calls this slow, which are those of the simulator's slow host. */
    private static final double MOST_BUS_CALL_SECONDS = 400e-6;

    private static final double MOST_GPIO_CALL_SECONDS = 30e-6;
    private static final int GPIO_CALLS = 1001;
    private static final Duration WATCH = Duration.ofSeconds(10);
    private static final Duration TICK = Duration.ofMillis(2);

    /** A record notes a stall from this length on. */
    private static final Duration STALL = Duration.ofMillis(10);

    /** A timed observation takes up to a second and gets five tries, so one stall in two seconds seldom spoils all. */
    private static final int MOST_STALLS = 5;

    /** The I2C specification reserves this address, so no device has it. */
    private static final int NOBODY = 0x7F;

    private static final Map<Integer, String> ERRORS = Map.of(5, "EIO", 6, "ENXIO", 121, "EREMOTEIO");
    private static final String BUSY = "Stop the host's other programs, and set its CPU governor to performance.";

    private final RigFile rig;
    private final Board board;
    private final Clock clock;
    private final Findings findings;

    private HostTrials(RigFile rig, Board board, Findings findings) {
        this.rig = rig;
        this.board = board;
        this.clock = board.clock();
        this.findings = findings;
    }

    /** Adds each of the host's items to the findings. */
    public static void run(RigFile rig, Board board, Findings findings) {
        HostTrials trials = new HostTrials(rig, board, findings);
        List<String> advice = board.advice();
        findings.judge(
                "Host's set-up",
                advice.isEmpty(),
                advice.isEmpty() ? "Nothing is amiss." : "It differs from what bench wiring lists.",
                String.join(" ", advice));
        String lacking = new BlindSpots(rig).notes().collect(Collectors.joining(" "));
        if (!lacking.isEmpty()) {
            findings.add("Self-tests that this rig lacks", State.OPEN, lacking, null);
        }
        trials.buses();
        trials.gpioCall();
        rig.findMeters()
                .ifPresentOrElse(
                        meters -> {
                            trials.nack(meters);
                            trials.stalls(meters);
                        },
                        () -> findings.add(
                                "I2C, a missing ACK and stalls",
                                State.OPEN,
                                "These are measured on the meters' bus, and this rig has none.",
                                null));
    }

    private void buses() {
        List<BusSpeed> speeds = new ArrayList<>();
        rig.findMeters().ifPresent(meters -> speeds.add(BusSpeed.measure(meters, board)));
        if (rig.spi() != null && rig.transports().contains(Transport.SPI)) {
            speeds.add(BusSpeed.ofSpi(rig.spi(), board));
        }
        for (BusSpeed speed : speeds) {
            findings.judge(
                    "Clock of " + speed.bus(),
                    speed.advice().isEmpty(),
                    format(speed.hertz(), Unit.HERTZ) + ", and the rig file says "
                            + format(speed.setHertz(), Unit.HERTZ) + ".",
                    BusSpeed.CURE);
            cost("Call to " + speed.bus(), speed.callSeconds(), MOST_BUS_CALL_SECONDS);
        }
    }

    private void gpioCall() {
        Stream.of("chipSupplyGood", "lid")
                .flatMap(signal -> rig.findPin(signal).stream())
                .findFirst()
                .ifPresentOrElse(
                        gpio -> {
                            DigitalIn pin = board.input(gpio);
                            long[] nanos = new long[GPIO_CALLS];
                            for (int i = 0; i < nanos.length; i++) {
                                long start = clock.nanos();
                                pin.isHigh();
                                nanos[i] = clock.nanos() - start;
                            }
                            Arrays.sort(nanos);
                            cost("Call to a GPIO", nanos[nanos.length / 2] / 1e9, MOST_GPIO_CALL_SECONDS);
                        },
                        () -> findings.add(
                                "Call to a GPIO", State.OPEN, "This rig has no input of its own to time.", null));
    }

    private void cost(String name, double seconds, double most) {
        findings.judge(
                name,
                seconds <= 1.01 * most,
                format(seconds, Unit.SECOND) + ". Good parts are known to pass with up to " + format(most, Unit.SECOND)
                        + ".",
                BUSY);
    }

    private void nack(RigFile.Meters meters) {
        String name = "A missing ACK";
        String cure =
                "The bench could not tell a silent device from a broken bus. Look for an SDA that is held low, and check the pull-ups.";
        try {
            board.i2c(meters.i2c().bus()).read(NOBODY, 1);
            findings.judge(name, false, "An address that no device has got an ACK.", cure);
        } catch (I2cNack nack) {
            findings.judge(
                    name,
                    true,
                    nack.errno() == 0
                            ? "It is told from a fault of the bus. There is no kernel to give an error number."
                            : "The kernel gives " + ERRORS.getOrDefault(nack.errno(), "error") + " (" + nack.errno()
                                    + "), which is told from a fault of the bus.",
                    null);
        } catch (RigFault fault) {
            findings.judge(name, false, String.valueOf(fault.getMessage()), cure);
        }
    }

    /** Sleeps and reads in turn, as a test does, and counts the turns that took far longer than the quickest. */
    private void stalls(RigFile.Meters meters) {
        I2cBus bus = board.i2c(meters.i2c().bus());
        int address = (meters.switches().isEmpty() ? meters.addresses() : meters.switches()).get(0);
        List<Long> turns = new ArrayList<>();
        long start = clock.nanos();
        for (long last = start; last - start < WATCH.toNanos(); ) {
            clock.sleep(TICK);
            try {
                bus.read(address, 1);
            } catch (I2cNack e) {
                throw new RigFault("While stalls were counted: " + e.getMessage() + ". Look for a loose wire.", e);
            }
            long now = clock.nanos();
            turns.add(now - last);
            last = now;
        }
        LongSummaryStatistics spread = turns.stream().mapToLong(Long::longValue).summaryStatistics();
        long stalls = turns.stream()
                .filter(turn -> turn - spread.getMin() > STALL.toNanos())
                .count();
        findings.judge(
                "Stalls",
                stalls <= MOST_STALLS,
                stalls + " of over " + STALL.toMillis() + " ms in " + WATCH.toSeconds() + " s, where " + MOST_STALLS
                        + " are allowed. The longest delay was "
                        + format((spread.getMax() - spread.getMin()) / 1e9, Unit.SECOND) + ".",
                BUSY);
    }
}
