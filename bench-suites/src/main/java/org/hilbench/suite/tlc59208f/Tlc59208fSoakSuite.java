package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.hilbench.check.Checks;
import org.hilbench.check.Soak;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.RigControl;
import org.hilbench.suite.OffState;
import org.hilbench.tlc59208f.Tlc59208f;
import org.junit.jupiter.api.Order;

/** The nightly soak of the TLC59208F. Each reset starts from a random frame of its own. */
@BenchSuite(part = "TLC59208F")
class Tlc59208fSoakSuite {
    private static final int FRAMES = 100;
    private static final int RESETS = 25;

    /** DMBLNK and OCH. The watchdog stays off, since with it on a stalled host could upset the transfers. */
    private static final int HARMLESS_IN_MODE2 = 0x28;

    /** The low bit of each LDRx: an output is fully on or off, and so is steady. */
    private static final int STEADY_IN_LEDOUT = 0x55;

    @Order(1)
    @Step(
            id = "soak-frames",
            name = "Random frames all read back and give their currents",
            plans = "nightly",
            timeoutSeconds = 3600)
    @OnEachTransport
    void frames(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Soak soak) {
        soak.repeat(FRAMES, (random, checks) -> frame(chip, meter, spec, random, checks));
    }

    @Order(2)
    @Step(id = "soak-swrst", name = "Every SWRST restores the defaults", plans = "nightly", timeoutSeconds = 3600)
    @OnEachTransport
    void softwareResets(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Soak soak) {
        resets(chip, meter, spec, soak, checks -> checks.equal("ack", chip.softwareReset() ? 1 : 0, 1));
    }

    @Order(3)
    @Step(
            id = "soak-reset-pin",
            needsPins = "RESET",
            name = "Every pulse of RESET restores the defaults",
            plans = "nightly",
            timeoutSeconds = 3600)
    void pinResets(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Soak soak) {
        resets(chip, meter, spec, soak, checks -> {
            chip.resetPin(false);
            chip.resetPin(true);
        });
    }

    @Order(4)
    @Step(
            id = "soak-power",
            needsPins = "RESET",
            needs = Equipment.CHIP_SWITCH,
            name = "The part works after every power cycle",
            plans = "nightly",
            timeoutSeconds = 3600)
    void powerCycles(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, RigControl rig, Soak soak) {
        resets(chip, meter, spec, soak, checks -> {
            rig.powerCycle();
            chip.resetPin(true);
        });
    }

    private static void resets(
            Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Soak soak, Consumer<Checks> reset) {
        soak.repeat(RESETS, (random, checks) -> {
            frame(chip, meter, spec, random, checks);
            reset.accept(checks);
            checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("reset", "after"));
            new RegisterChecks(chip, spec, checks).defaults();
        });
    }

    private static void frame(
            Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, SplittableRandom random, Checks checks) {
        int[] values = random.ints(Register.COUNT, 0, 0x100).toArray();
        spec.registers().forEach(register -> values[register.number()] &= register.writable());
        // Awake, and with no group address enabled: a random one could be another device's.
        values[Register.MODE1] = 0;
        values[Register.MODE2] &= HARMLESS_IN_MODE2;
        values[Register.LEDOUT0] &= STEADY_IN_LEDOUT;
        values[Register.LEDOUT1] &= STEADY_IN_LEDOUT;
        chip.write(Tlc59208f.Increment.ALL, Register.MODE1, values);
        checks.equal("wrong-bytes", new RegisterChecks(chip, spec, checks).differing(values), 0);
        Readings readings = meter.read();
        for (int channel : readings.channels()) {
            if (((values[Register.LEDOUT0 + channel / 4] >> (2 * (channel % 4))) & 1) == 1) {
                checks.channel("iout", channel, readings.amps(channel), spec.onCurrent());
            } else {
                checks.channel("ioff", channel, readings.amps(channel), OffState.limit(meter));
            }
        }
    }
}
