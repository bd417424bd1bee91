package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.check.Soak;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.RigControl;
import org.junit.jupiter.api.Order;

/** The soak that is the same for every chip with dot correction. A chip's suite extends this, and sets {@link #chip} before each step. */
@API(status = API.Status.INTERNAL)
@SuppressWarnings("NullAway.Init")
public abstract class SinkSoakSuite {
    private static final int FRAMES = 100;
    private static final int POWER_CYCLES = 25;

    protected Chip chip;

    /** Writes every register, whatever it held, and leaves steady currents. */
    public interface Chip {
        /** Lights these channels at these DC codes. Whatever else the chip needs, it draws from {@code random}. */
        void show(IntPredicate on, IntUnaryOperator dc, SplittableRandom random);
    }

    @Order(1)
    @Step(id = "soak-frames", name = "Random frames all give their currents", plans = "nightly", timeoutSeconds = 3600)
    @OnEachTransport
    protected void frames(CurrentMeter meter, SinkSpec spec, Soak soak) {
        soak.repeat(FRAMES, (random, checks) -> frame(meter, spec, random, checks));
    }

    /** After each power cycle no output may conduct, whatever the registers woke up with, and a random frame must show. */
    @Order(2)
    @Step(
            id = "soak-power",
            needs = Equipment.CHIP_SWITCH,
            name = "The part works after every power cycle",
            plans = "nightly",
            timeoutSeconds = 3600)
    protected void powerCycles(CurrentMeter meter, SinkSpec spec, RigControl rig, Soak soak) {
        soak.repeat(POWER_CYCLES, (random, checks) -> {
            rig.powerCycle();
            checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("blank", "high"));
            frame(meter, spec, random, checks);
        });
    }

    /**
     * The datasheet's band is many codes wide, so a low bit that is lost once would pass it. The frame is therefore
     * written twice, and both must give the same currents within half a code.
     */
    private void frame(CurrentMeter meter, SinkSpec spec, SplittableRandom random, Checks checks) {
        int[] dc = random.ints(meter.channels(), 0, spec.fullScale() + 1).toArray();
        int[] on = random.ints(meter.channels(), 0, 2).toArray();
        chip.show(channel -> on[channel] == 1, channel -> dc[channel], random);
        Readings first = meter.read();
        Limit off = OffState.limit(meter);
        for (int channel : first.channels()) {
            if (on[channel] == 1) {
                checks.channel(
                        "iout", channel, first.amps(channel), spec.outputCurrent(dc[channel]), with("dc", dc[channel]));
            } else {
                checks.channel("ioff", channel, first.amps(channel), off, with("dc", dc[channel]));
            }
        }
        chip.show(channel -> on[channel] == 1, channel -> dc[channel], random);
        Readings second = meter.read();
        double codeAmps = Objects.requireNonNull(spec.outputCurrent(1).nominal());
        Limit same = Limit.around(
                0, Math.max(codeAmps / 2, Objects.requireNonNull(off.high())), Unit.AMPERE, LimitSource.ASSUMED);
        for (int channel : second.channels()) {
            checks.channel(
                    "change", channel, second.amps(channel).minus(first.amps(channel)), same, with("dc", dc[channel]));
        }
    }
}
