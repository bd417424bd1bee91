package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.Optional;
import org.hilbench.check.Checks;
import org.hilbench.port.CurrentMeter;
import org.hilbench.suite.OffState;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Increment;

/** The checks on the three resets. Each starts with every register changed and every output on. With no meters to see it, only two LEDs are lit, and faintly. */
final class ResetChecks {
    private final Tlc59208f chip;
    private final Optional<CurrentMeter> meter;
    private final Tlc59208fSpec spec;
    private final Checks checks;
    private final RegisterChecks registers;
    private final int[] changed;

    /** Changes every register. */
    ResetChecks(Tlc59208f chip, Optional<CurrentMeter> meter, Tlc59208fSpec spec, Addresses addresses, Checks checks) {
        this.chip = chip;
        this.meter = meter;
        this.spec = spec;
        this.checks = checks;
        registers = new RegisterChecks(chip, spec, checks);
        changed = spec.registers().stream()
                .mapToInt(register -> ~register.initial() & register.writable())
                .toArray();
        // The watchdog stays off and the outputs steady. Its own step shows that a reset turns it off.
        changed[Register.MODE2] = 0x28;
        changed[Register.LEDOUT0] = 0x55;
        changed[Register.LEDOUT1] = 0x55;
        if (meter.isEmpty()) {
            // OUT0 and OUT4 get the shortest pulse.
            changed[Register.LEDOUT0] = 0x02;
            changed[Register.LEDOUT1] = 0x02;
            changed[Register.PWM0] = 1;
            changed[Register.PWM0 + 4] = 1;
        }
        addresses.groups().forEach(group -> changed[group.register()] = 2 * group.moved());
        chip.write(Increment.ALL, Register.MODE1, changed);
    }

    /** Sends what is almost the SWRST call. Only the datasheet says that it gets no ACK, so its effect is what counts. */
    void wrongCalls() {
        refused("A4h 5Ah", chip.acknowledges(Addresses.SWRST, 0xA4, 0x5A));
        refused("A5h 5Bh", chip.acknowledges(Addresses.SWRST, 0xA5, 0x5B));
        refused("read", chip.acknowledgesRead(Addresses.SWRST));
    }

    void rightCall() {
        checks.equal("ack", chip.softwareReset() ? 1 : 0, 1, with("call", "A5h 5Ah"));
    }

    /** Whether this resets the part is unknown, so it comes last. */
    void longCall() {
        refused("A5h 5Ah 00h", chip.acknowledges(Addresses.SWRST, 0xA5, 0x5A, 0x00));
    }

    /** Checks that nothing has been reset so far. */
    void untouched() {
        checks.equal("wrong-bytes", registers.differing(changed), 0, with("reset", "before"));
        meter.ifPresent(own -> checks.eachChannel("iout", own.read(), spec.onCurrent(), with("reset", "before")));
    }

    /** Checks that the current has stopped and every default is back, and returns the registers. */
    int[] restored() {
        meter.ifPresent(own -> checks.eachChannel("ioff", own.read(), OffState.limit(own), with("reset", "after")));
        return registers.defaults();
    }

    private void refused(String call, boolean acknowledged) {
        Guesses.unconfirmed(checks).equal("ack", acknowledged ? 1 : 0, 0, with("call", call));
    }
}
