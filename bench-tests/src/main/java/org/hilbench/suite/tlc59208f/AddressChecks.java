package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import org.hilbench.check.Checks;
import org.hilbench.tlc59208f.Tlc59208f;

/** The checks on which addresses the part answers. */
final class AddressChecks {
    /** GRPFREQ, which changes nothing while the group does not blink. */
    private static final int SCRATCH = 0x0B;

    private final Tlc59208f chip;
    private final Addresses addresses;
    private final Checks checks;

    AddressChecks(Tlc59208f chip, Tlc59208fSpec spec, Checks checks) {
        this.chip = chip;
        this.addresses = spec.addresses();
        this.checks = checks;
    }

    void strapped() {
        ack(addresses.strapped(), true, "strapped");
        addresses.neighbours().forEach(neighbour -> ack(neighbour, false, "neighbour"));
    }

    /** Enables each group address alone, at its default and then reprogrammed, and writes and reads through it. */
    void groups() {
        for (Addresses.Group enabled : addresses.groups()) {
            chip.write(Register.MODE1, enabled.enable());
            for (Addresses.Group group : addresses.groups()) {
                ack(group.initial(), group.equals(enabled), "only " + enabled.name() + " on");
            }
            chip.write(enabled.register(), 2 * enabled.moved());
            ack(enabled.initial(), false, enabled.name() + " reprogrammed");
            Tlc59208f viaGroup = chip.at(enabled.moved());
            viaGroup.write(SCRATCH, enabled.moved());
            checks.equal("written", chip.read(SCRATCH), enabled.moved(), with("through", enabled.name()));
            checks.equal("read", viaGroup.read(SCRATCH), enabled.moved(), with("through", enabled.name()));
            chip.write(enabled.register(), 2 * enabled.initial());
        }
    }

    private void ack(int address, boolean expected, String when) {
        checks.equal(
                "ack",
                chip.acknowledges(address, SCRATCH) ? 1 : 0,
                expected ? 1 : 0,
                with("address", Addresses.hex(address)),
                with("case", when));
    }
}
