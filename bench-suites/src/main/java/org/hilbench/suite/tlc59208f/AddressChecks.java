package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.HashSet;
import java.util.Set;
import org.hilbench.check.Checks;
import org.hilbench.tlc59208f.Tlc59208f;

/** The checks on which addresses the part answers. */
final class AddressChecks {
    /** GRPFREQ, which changes nothing while the group does not blink. */
    private static final int SCRATCH = 0x0B;

    private final Tlc59208f chip;
    private final Addresses addresses;
    private final Checks checks;
    private final int allCall;
    private final Set<Integer> noted = new HashSet<>();

    /** The part must be fresh from a reset, since it is asked for its All Call address. */
    AddressChecks(Tlc59208f chip, Tlc59208fSpec spec, Addresses addresses, Checks checks) {
        this.chip = chip;
        this.addresses = addresses;
        this.checks = checks;
        allCall = spec.registers().get(Register.ALLCALLADR).initialGiven(chip.read(Register.ALLCALLADR)) / 2;
    }

    void strapped() {
        ack(addresses.strapped(), true, "strapped");
        addresses.neighbours(allCall).forEach(neighbour -> ack(neighbour, false, "neighbour"));
    }

    /** Enables each group address alone, at its default and then reprogrammed, and writes and reads through it. */
    void groups() {
        for (Addresses.Group enabled : addresses.groups(allCall)) {
            chip.write(Register.MODE1, enabled.enable());
            for (Addresses.Group group : addresses.groups(allCall)) {
                ack(group.initial(), group.equals(enabled), "only " + enabled.name() + " on");
            }
            chip.write(enabled.register(), 2 * enabled.moved());
            ack(enabled.initial(), false, enabled.name() + " reprogrammed");
            int fixed = Register.withFixedPrefix(2 * enabled.moved());
            through(enabled, chip.read(enabled.register()) == fixed ? fixed / 2 : enabled.moved());
            chip.write(enabled.register(), 2 * enabled.initial());
        }
    }

    /** Only the datasheet says that a group can be read, so a part may refuse that. One that answers must be right. */
    private void through(Addresses.Group group, int address) {
        Tlc59208f viaGroup = chip.at(address);
        viaGroup.write(SCRATCH, group.moved());
        checks.equal("written", chip.read(SCRATCH), group.moved(), with("through", group.name()));
        if (!addresses.isTaken(address)) {
            boolean answers = chip.acknowledgesRead(address);
            (answers ? checks : Guesses.unconfirmed(checks))
                    .equal("read", answers ? viaGroup.read(SCRATCH) : 0, group.moved(), with("through", group.name()));
        }
    }

    private void ack(int address, boolean expected, String when) {
        if (addresses.isTaken(address)) {
            if (noted.add(address)) {
                checks.note((addresses.isWitness(address) ? "The witness" : "Another device") + " answers "
                        + Addresses.hex(address) + ", so the part's own ACK there is not checked.");
            }
            return;
        }
        checks.equal(
                "ack",
                chip.acknowledges(address, SCRATCH) ? 1 : 0,
                expected ? 1 : 0,
                with("address", Addresses.hex(address)),
                with("case", when));
    }
}
