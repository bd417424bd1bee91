package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.Views;

/** Checks a chain's shift registers from SOUT, and finds where a broken chain is broken. */
@API(status = API.Status.INTERNAL)
public final class ShiftChain {
    /** It passes through every stage, and is too long to turn up by chance among the power-up contents. */
    private static final byte[] PATTERN = HexFormat.of().parseHex("B38F0F83F03F80A5");

    /** How many chips too many are still counted. */
    private static final int MOST_EXTRA_CHIPS = 64;

    /** Assumed: what the rig's selector and buffers add on the way to the chip and back. */
    private static final Duration RIG_DELAY = Duration.ofNanos(30);

    /**
     * One way through the chain.
     *
     * @param shift clocks bytes through the register, and returns what came out
     */
    public record Path(String register, int bitsPerChip, UnaryOperator<byte[]> shift) {}

    private final Bank chain;
    private final Checks checks;
    private final String component;
    private final Optional<String> tooFast;

    /**
     * The step must have the whole chain as its bank.
     *
     * @param soutDelay the longest that a good chip takes from SCLK to SOUT
     */
    public ShiftChain(RigFile rig, Transport transport, Bank chain, Duration soutDelay, Checks checks) {
        this.tooFast = transport == Transport.SPI ? tooFast(rig, soutDelay) : Optional.empty();
        this.chain = chain;
        this.checks = checks;
        this.component = Views.nameOf(rig);
    }

    /**
     * Sends a pattern along each path, and checks the number of chips and of bits that its delay means. A length of 0
     * says that it never came back.
     *
     * @param light holds these outputs on at full scale and the others off; used only to find a break
     */
    public void check(List<Path> paths, Consumer<IntPredicate> light, Optional<CurrentMeter> meter, SinkSpec spec) {
        List<Integer> delays = paths.stream().map(this::delay).toList();
        if (chain.chips() > 1 && delays.contains(0)) {
            meter.ifPresent(own -> findBreak(light, own, spec));
        }
        for (int i = 0; i < paths.size(); i++) {
            int bits = paths.get(i).bitsPerChip();
            Condition which = with("register", paths.get(i).register());
            Checks judge = component.isEmpty() ? checks : checks.explaining(meaning(delays.get(i), bits));
            exactly(judge, "chips", (double) delays.get(i) / bits, chain.chips(), which);
            exactly(judge, "length", delays.get(i), bits * chain.chips(), which);
        }
    }

    /** Says what a wrong delay means on a board. */
    private String meaning(int delay, int bitsPerChip) {
        if (delay == 0) {
            return "no data comes through " + component + ": a chip is missing or dead, or the chain is broken";
        }
        return delay % bitsPerChip == 0
                ? component + " has another number of chips than the rig file says"
                : component + " gains or loses bits: look at SCLK and MODE on each chip";
    }

    /** The line of {@code bench check} for Equation 3, f_SCLK ≥ bits × f_update × chips, if the rig has an SPI clock. */
    public static Optional<String> updateRate(RigFile rig, int bitsPerChip) {
        return Optional.ofNullable(rig.spi())
                .map(spi -> "Eq. 3: at an SCLK of " + Quantities.format(spi.hertz(), Unit.HERTZ)
                        + " the highest update rate is "
                        + Quantities.format((double) spi.hertz() / (bitsPerChip * rig.chips()), Unit.HERTZ) + ".");
    }

    /** Says so if the SPI controller may sample SOUT before a good chip has moved it. */
    public static Optional<String> tooFast(RigFile rig, Duration soutDelay) {
        double safeHertz = 1e9 / soutDelay.plus(RIG_DELAY).toNanos();
        return Optional.ofNullable(rig.spi())
                .filter(spi -> spi.hertz() > safeHertz)
                .map(spi -> "SOUT may take " + soutDelay.toNanos() + " ns to follow SCLK, which is too long for "
                        + Quantities.format(spi.hertz(), Unit.HERTZ) + ". Set spi.hertz to "
                        + ((int) (safeHertz / 1e6)) * 1_000_000 + " or less.");
    }

    private static void exactly(Checks judge, String name, double actual, int expected, Condition which) {
        judge.value(
                name,
                Reading.exact(actual, Unit.NONE),
                Limit.around(expected, 0, Unit.NONE, LimitSource.DERIVED),
                which);
    }

    /** The clocks after which the pattern returns, or 0. It clocks on only if the pattern is late. */
    private int delay(Path path) {
        int bytesPerChip = path.bitsPerChip() / 8;
        byte[] echo = path.shift().apply(Arrays.copyOf(PATTERN, PATTERN.length + bytesPerChip * chain.chips()));
        if (find(echo) < 0) {
            byte[] late = path.shift().apply(new byte[bytesPerChip * MOST_EXTRA_CHIPS]);
            echo = ByteBuffer.allocate(echo.length + late.length)
                    .put(echo)
                    .put(late)
                    .array();
        }
        int delay = find(echo);
        // A slow SOUT shifts or garbles the pattern. A broken chain gives a steady level in its place.
        boolean garbled = delay < 0 ? !steady(echo, bytesPerChip * chain.chips()) : delay % path.bitsPerChip() != 0;
        if (garbled && tooFast.isPresent()) {
            throw new RigFault("The pattern came back late or garbled. " + tooFast.get());
        }
        if (delay <= 0) {
            checks.note(delay < 0 ? "The pattern never came back on SOUT." : "SOUT follows SIN with no delay.");
        }
        return Math.max(0, delay);
    }

    private static boolean steady(byte[] echo, int from) {
        long bits = ByteBuffer.wrap(echo).getLong(from);
        return bits == 0 || bits == -1;
    }

    /** The last place of the pattern, since an earlier one may be left from an earlier test; or -1. */
    private static int find(byte[] echo) {
        long wanted = ByteBuffer.wrap(PATTERN).getLong();
        long window = 0;
        int found = -1;
        for (int bit = 0; bit < echo.length * 8; bit++) {
            window = (window << 1) | ((echo[bit / 8] >> (7 - bit % 8)) & 1);
            found = window == wanted ? bit + 1 - Long.SIZE : found;
        }
        return found;
    }

    /**
     * The chips before a break obey, and those after it get only ones or only zeros. Ones may overload the rail, and
     * then no current that is too low means anything, so they are looked for first.
     */
    private void findBreak(Consumer<IntPredicate> light, CurrentMeter meter, SinkSpec spec) {
        List<Integer> probes = IntStream.range(0, chain.chips())
                .boxed()
                .flatMap(chip -> chain.channelsOf(chip).stream()
                        .filter(meter.metered()::contains)
                        .limit(1))
                .toList();
        if (probes.size() < chain.chips()) {
            checks.note("Finding the break takes a meter on every chip.");
            return;
        }
        Limit on = spec.outputCurrent(spec.fullScale());
        double threshold = Objects.requireNonNull(on.low()) / 10;
        for (boolean lit : List.of(false, true)) {
            light.accept(channel -> lit && probes.contains(channel));
            Readings readings = meter.read(Acquisition.STEADY.only(probes));
            for (int probe : probes) {
                if ((readings.amps(probe).value() > threshold) != lit) {
                    int chip = probe / chain.outputs();
                    checks.channel(lit ? "ion" : "ioff", probe, readings.amps(probe), lit ? on : OffState.limit(meter));
                    checks.note("Chip " + chip + " is the first that does not obey. Look at that chip, and at "
                            + (chip == 0
                                    ? "its SIN."
                                    : "the SOUT of chip " + (chip - 1) + " and the wire between them."));
                    return;
                }
            }
        }
        int last = chain.chips() - 1;
        checks.chip("echoes", last, Reading.exact(0, Unit.NONE), Limit.around(1, 0, Unit.NONE, LimitSource.DATASHEET));
        checks.note("Every chip obeys. Look at the SOUT of chip " + last + ", the last.");
    }
}
