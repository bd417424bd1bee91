package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.Optional;
import org.hilbench.check.Checks;
import org.hilbench.input.InputException;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.suite.OffState;
import org.hilbench.suite.SinkChecks;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;

/** The end-of-line test of the TLC59208F, the bits that it has no time for, and the run that finds out what its watchdog does. */
@BenchSuite(part = "TLC59208F")
class Tlc59208fSuite {
    @SuppressWarnings("NullAway.Init")
    private Addresses addresses;

    @BeforeEach
    void findNeighbours(Tlc59208fSpec spec, RigSetup rig, Component component) {
        addresses = spec.addresses(rig.neighbours(component));
    }

    @Order(1)
    @Step(
            id = "power-on",
            needs = Equipment.CHIP_SWITCH,
            needsPins = "RESET",
            name = "Power-up gives every default, and all outputs off")
    @OnEachTransport
    void powerOn(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, RigControl rig, Checks checks) {
        ResetChecks reset = new ResetChecks(chip, Optional.of(meter), spec, addresses, checks);
        rig.powerCycle();
        chip.resetPin(true);
        int[] defaults = reset.restored();
        Guesses.saw(checks, "asleep-after-reset", (defaults[Register.MODE1] & 0x10) != 0);
        Guesses.saw(checks, "all-call-is-d0", defaults[Register.ALLCALLADR] == 0xD0);
    }

    @Order(2)
    @Step(id = "registers", name = "Each writable bit holds 0 and 1, and no two registers alias")
    @OnEachTransport
    void registers(Tlc59208f chip, Optional<CurrentMeter> meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        new RegisterChecks(chip, spec, checks).bits();
        new WatchdogChecks(chip, meter, spec, clock, checks).readBack(3);
    }

    @Order(3)
    @Step(id = "auto-increment", name = "The pointer rolls over as each option says", alwaysWaives = "wrong-bytes")
    @OnEachTransport
    void autoIncrement(Tlc59208f chip, Tlc59208fSpec spec, Checks checks) {
        new RegisterChecks(chip, spec, checks).autoIncrement();
        if (addresses.isShared()) {
            // If this chip's reset is broken, a group address that stays on would fail a neighbour's next step.
            chip.write(Register.MODE1, 0);
        }
    }

    @Order(4)
    @Step(
            id = "addressing",
            name = "The part answers its own and its enabled group addresses, and no other",
            alwaysWaives = "read")
    @OnEachTransport
    void addressing(Tlc59208f chip, Tlc59208fSpec spec, Checks checks) {
        AddressChecks answers = new AddressChecks(chip, spec, addresses, checks);
        answers.strapped();
        answers.groups();
    }

    @Order(5)
    @Step(id = "off-state", name = "No output conducts when off", waives = "leakage")
    @OnEachTransport
    void offState(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Checks checks) {
        chip.setPwm(channel -> 255);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter));
        checks.notVerified("leakage", spec.leakage(), "needs 17 V at the outputs and a finer range", with("vo", 17));
    }

    @Order(6)
    @Step(id = "on-state", name = "Each output switches independently, with r_ON inside its limit")
    @OnEachTransport
    void onState(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Bank bank, Checks checks) {
        chip.setOutputs(Ldr.ON);
        Readings on = meter.read(Acquisition.STEADY.withVolts());
        double offAmps = Timed.high(OffState.limit(meter));
        for (int channel : on.channels()) {
            Reading amps = on.amps(channel);
            if (amps.value() < offAmps) {
                // A quotient by mere noise could have either sign.
                amps = Reading.exact(offAmps, Unit.AMPERE);
                checks.note("OUT" + channel + " draws no current, so its r-on is only a lower bound.");
            }
            checks.channel("r-on", channel, on.volts(channel).dividedBy(amps, Unit.OHM), spec.onResistance());
        }
        SinkChecks.outputsApart(
                lit -> chip.setOutputs(channel -> lit.test(channel) ? Ldr.ON : Ldr.OFF),
                meter,
                spec.onCurrent(),
                bank,
                checks);
    }

    @Order(7)
    @Step(id = "pwm", name = "Mean current is the on-current × PWMx / 256", alwaysWaives = "expected-duty")
    @OnEachTransport
    void pwm(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Checks checks) {
        new DutyChecks(chip, meter, spec, checks).pwm();
    }

    @Order(8)
    @Step(id = "group-dimming", name = "GRPPWM scales the current", alwaysWaives = "expected-duty")
    @OnEachTransport
    void groupDimming(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        new DutyChecks(chip, meter, spec, checks).dimming(clock);
    }

    @Order(9)
    @Step(
            id = "blinking",
            name = "GRPFREQ and GRPPWM set the blink period and duty",
            alwaysWaives = {"expected-period", "expected-duty"})
    @OnEachTransport
    void blinking(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        BlinkChecks blinks = new BlinkChecks(chip, meter, spec, clock, checks);
        BlinkChecks.Period shorter = blinks.check(Probe.first(meter), blinks.paced(2), 96);
        if (checks.provenOnAnotherTransport("the longer period, and that all outputs blink together")) {
            return;
        }
        BlinkChecks.Period longer = blinks.checkAll(Probe.last(meter), blinks.paced(3), 160);
        checks.value(
                "period-ratio",
                longer.seconds().dividedBy(shorter.seconds(), Unit.RATIO),
                spec.periodRatio(longer.grpfreq(), shorter.grpfreq()));
    }

    @Order(10)
    @Step(
            id = "sleep",
            name = "The PWM stops while asleep, and outputs work after the wake-up time",
            alwaysWaives = "ioff")
    @OnEachTransport
    void sleep(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Checks checks) {
        int pulsed = Probe.last(meter);
        chip.setPwm(channel -> 128);
        chip.setOutputs(channel -> channel == pulsed ? Ldr.PWM : Ldr.ON);
        chip.sleep();
        Readings asleep = meter.read();
        Guesses.unconfirmed(checks).eachChannel("ioff", asleep, OffState.limit(meter), with("sleep", 1));
        // Whether sleep turns outputs off or freezes them, a stopped oscillator leaves none at half its current.
        Reading duty = asleep.amps(pulsed).dividedBy(Reading.exact(spec.onAmps(), Unit.AMPERE), Unit.RATIO);
        checks.channel(
                "modulation",
                pulsed,
                duty.value() > 0.5 ? duty.plus(-1) : duty,
                Limit.around(0, 0.25, Unit.RATIO, LimitSource.DERIVED),
                with("sleep", 1));
        chip.wake();
        chip.write(Register.LEDOUT0 + pulsed / 4, 0x55);
        checks.eachChannel("iout", meter.read(), spec.onCurrent(), with("sleep", 0));
    }

    @Order(11)
    @Step(
            id = "output-change",
            name = "Outputs change at STOP, or with OCH at the ACK",
            waives = "before-stop",
            alwaysWaives = "ioff")
    @OnEachTransport
    void outputChange(
            Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Transport transport, RigFile rig, Checks checks) {
        Limit off = OffState.limit(meter);
        if (transport.bitBanged()) {
            Readings paused = chip.setOutputsAndPause(Ldr.ON, meter::read);
            Guesses.unconfirmed(checks).eachChannel("ioff", paused, off, with("och", 0), with("stop", "pending"));
        } else {
            chip.setOutputs(Ldr.ON);
        }
        checks.eachChannel("iout", meter.read(), spec.onCurrent(), with("och", 0), with("stop", "sent"));
        chip.changeOnAck(true);
        if (transport.bitBanged()) {
            Readings paused = chip.setOutputsAndPause(Ldr.OFF, meter::read);
            Guesses.unconfirmed(checks).eachChannel("ioff", paused, off, with("och", 1), with("stop", "pending"));
        } else {
            chip.setOutputs(Ldr.OFF);
        }
        checks.eachChannel("ioff", meter.read(), off, with("och", 1), with("stop", "sent"));
        if (transport.bitBanged()) {
            return;
        }
        if (rig.transports().contains(Transport.GPIO_I2C)) {
            checks.note("The I2C controller cannot pause before STOP, so the moment is checked on gpio-i2c alone.");
        } else {
            checks.notVerified("before-stop", off, "needs gpio-i2c, to pause before STOP");
        }
    }

    @Order(12)
    @Step(id = "swrst", name = "The SWRST call restores every default, and a wrong call nothing", alwaysWaives = "ack")
    @OnEachTransport
    void swrst(Tlc59208f chip, Optional<CurrentMeter> meter, Tlc59208fSpec spec, Checks checks) {
        ResetChecks reset = new ResetChecks(chip, meter, spec, addresses, checks);
        reset.wrongCalls();
        reset.untouched();
        reset.rightCall();
        reset.restored();
        reset.longCall();
    }

    @Order(13)
    @Step(id = "reset-pin", needsPins = "RESET", name = "RESET restores every default")
    @OnEachTransport
    void resetPin(Tlc59208f chip, Optional<CurrentMeter> meter, Tlc59208fSpec spec, Checks checks) {
        ResetChecks reset = new ResetChecks(chip, meter, spec, addresses, checks);
        reset.untouched();
        chip.resetPin(false);
        chip.resetPin(true);
        reset.restored();
    }

    @Order(14)
    @Step(
            id = "watchdog",
            name = "The watchdog fires after each period, and never when disabled",
            waives = {"held", "fired", "timeout"},
            alwaysWaives = "read-back")
    @OnEachTransport
    void watchdog(
            Tlc59208f chip,
            Optional<CurrentMeter> meter,
            Tlc59208fSpec spec,
            Clock clock,
            Transport transport,
            RigFile rig,
            RigControl control,
            Checks checks) {
        WatchdogChecks watchdog = new WatchdogChecks(chip, meter, spec, clock, checks);
        watchdog.bits(rig);
        watchdog.timing(rig, transport, control, addresses);
    }

    @Order(15)
    @Step(
            id = "group-bits",
            name = "Each bit of GRPFREQ and GRPPWM takes effect",
            plans = "nightly",
            alwaysWaives = {"expected-period", "expected-duty", "duty-step"},
            timeoutSeconds = 600)
    void groupBits(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        BlinkChecks blinks = new BlinkChecks(chip, meter, spec, clock, checks);

        // With its one bit stuck low, a code gives the shortest period. The step "blinking" shows the other faults.
        for (int grpfreq = 4; grpfreq < 0x80; grpfreq <<= 1) {
            if (grpfreq >= blinks.paced(2)) {
                blinks.check(Probe.first(meter), grpfreq, 128);
            }
        }
        if (blinks.paced(1) > 0) {
            checks.note("Not verified: the bits of GRPFREQ whose periods are too short for this host.");
        }

        // These two codes differ in every bit, and in a period of 5.4 s one step is 21 ms.
        Reading under = blinks.check(Probe.first(meter), 0x80, 0x7F).duty();
        Reading over = blinks.check(Probe.first(meter), 0x80, 0x80).duty();
        checks.channel(
                "duty-step",
                Probe.first(meter),
                Reading.of(
                        over.value() - under.value(),
                        Unit.RATIO,
                        Math.hypot(over.standardUncertainty(), under.standardUncertainty())),
                spec.codeStep(0x7F, 0x80));
    }

    @Order(16)
    @Step(
            id = "watchdog-discovery",
            name = "What the watchdog does, and when",
            plans = {"discover-watchdog", Step.QUALIFY},
            waives = "read-back")
    @OnEachTransport
    void discoverWatchdog(
            Tlc59208f chip,
            CurrentMeter meter,
            Tlc59208fSpec spec,
            Clock clock,
            Transport transport,
            RigFile rig,
            Checks checks) {
        if (addresses.isShared()) {
            throw new InputException(
                    "Other devices share the chip's bus, and could feed its watchdog or suffer from a stall. Use a rig for this part alone.");
        }
        new WatchdogChecks(chip, Optional.of(meter), spec, clock, checks).bits(rig);
        new WatchdogDiscovery(chip, meter, spec, clock, checks).run(transport);
    }
}
