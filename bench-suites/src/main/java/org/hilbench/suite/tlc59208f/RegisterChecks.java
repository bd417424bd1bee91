package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Increment;

/** The checks on the registers and on the pointer that walks them. */
final class RegisterChecks {
    private static final int WDT_ENABLE = 0x04;

    private final Tlc59208f chip;
    private final List<Register> map;
    private final Checks checks;

    /** A board's supply may feed only one LED at a time, so there the values that would light several are avoided. */
    private final boolean dark;

    /** An option of Table 2 with its AI bits, and the registers that a transfer from the first of them must reach. */
    private record Walk(Increment increment, String bits, List<Integer> registers) {}

    RegisterChecks(Tlc59208f chip, Tlc59208fSpec spec, Checks checks) {
        this.chip = chip;
        this.map = spec.registers();
        this.checks = checks;
        this.dark = spec.onBoard();
    }

    /** Checks that every register has its default, and returns what was read. */
    int[] defaults() {
        int[] read = readAll();
        map.forEach(register -> checks.equal(
                "default",
                read[register.number()],
                register.initialGiven(read[register.number()]),
                with("register", register.name())));
        return read;
    }

    /**
     * Gives each register a value of its own and then the complement, and reads all back. Reserved bits get 0, and the
     * watchdog stays off, since with it on a stalled host could upset the transfers.
     */
    void bits() {
        for (int mode1 : List.of(0x10, 0x0F, 0x00)) {
            chip.write(Register.MODE1, mode1);
            readBack(map.get(Register.MODE1), mode1, chip.read(Register.MODE1), false);
        }
        // One register at a time, so that a fault in the addressing cannot hide behind the auto-increment.
        int[] own = ownValues(0x00);
        IntStream.range(Register.MODE2, Register.COUNT).forEach(register -> chip.write(register, own[register]));
        int[] singly = IntStream.range(0, Register.COUNT).map(chip::read).toArray();
        boolean fixed = prefixIsFixed(singly);
        Guesses.saw(checks, "fixed-group-prefix", fixed);
        map.forEach(register -> readBack(register, own[register.number()], singly[register.number()], fixed));
        int[] complement = ownValues(0xFF);
        chip.write(Increment.ALL, Register.MODE1, complement);
        int[] read = readAll();
        map.forEach(register -> readBack(register, complement[register.number()], read[register.number()], fixed));
        if (dark) {
            ledOutBits();
        }
    }

    /** With both bits of its LDRx set an output follows its PWMx, and so stays off while that is 0. */
    private void ledOutBits() {
        chip.setPwm(channel -> 0);
        for (int first : List.of(0xFF, 0x00)) {
            int[] written = {first, first ^ 0xFF};
            chip.write(Increment.ALL, Register.LEDOUT0, written);
            for (int i = 0; i < written.length; i++) {
                readBack(map.get(Register.LEDOUT0 + i), written[i], chip.read(Register.LEDOUT0 + i), false);
            }
        }
    }

    /** Reads and writes across the roll-over of each option. */
    void autoIncrement() {
        int[] held = ownValues(0x00);
        IntStream.range(Register.SUBADR1, Register.COUNT)
                .forEach(register -> held[register] = Register.withFixedPrefix(held[register]));
        chip.write(Increment.ALL, Register.MODE1, held);
        // The datasheet's example of a start outside the option's range is garbled. This is the sister parts' order.
        List<Integer> fromEc =
                IntStream.range(0x0C, 0x1E).mapToObj(i -> i % Register.COUNT).toList();
        readAlong(
                new Walk(Increment.BRIGHTNESS_AND_GLOBAL, "111", fromEc),
                held,
                "read from ECh",
                Guesses.unconfirmed(checks));
        Guesses.saw(checks, "skips-mode-registers", secondByte(Register.ALLCALLADR) == held[0x02]);
        // That example also goes on past 0Bh, where Table 2 rolls over.
        boolean runsOn = secondByte(0x0B) == held[Register.LEDOUT0];
        Guesses.saw(checks, "runs-past-grpfreq", runsOn);
        for (Walk walk : List.of(
                new Walk(Increment.NONE, "000", List.of(0x05, 0x05, 0x05)),
                new Walk(Increment.ALL, "100", List.of(0x10, 0x11, 0x00, 0x01)),
                new Walk(Increment.BRIGHTNESS, "101", List.of(0x08, 0x09, 0x02, 0x03)),
                new Walk(Increment.GLOBAL, "110", List.of(0x0A, 0x0B, 0x0A)),
                new Walk(Increment.BRIGHTNESS_AND_GLOBAL, "111", List.of(0x09, 0x0A, 0x0B, runsOn ? 0x0C : 0x02)))) {
            readAlong(walk, held, "read", checks);
            writeAlong(walk, held);
            int mirrored = chip.read(walk.increment(), Register.MODE1, 1)[0] >> 5;
            checks.equal("mirror", mirrored, Integer.parseInt(walk.bits(), 2), with("ai", walk.bits()));
        }
    }

    /** The number of registers that do not hold the writable bits of these values. */
    long differing(int[] values) {
        int[] read = readAll();
        boolean fixed = prefixIsFixed(read);
        return map.stream()
                .filter(register -> read[register.number()] != kept(register, values[register.number()], fixed))
                .count();
    }

    /** What follows a register with AI = 111. */
    private int secondByte(int first) {
        return chip.read(Increment.BRIGHTNESS_AND_GLOBAL, first, 2)[1];
    }

    private void readAlong(Walk walk, int[] held, String access, Checks judge) {
        int[] read = chip.read(
                walk.increment(), walk.registers().get(0), walk.registers().size());
        long wrong = IntStream.range(0, read.length)
                .filter(i -> {
                    Register register = map.get(walk.registers().get(i));
                    return register.unmirrored(read[i]) != (held[register.number()] & register.writable());
                })
                .count();
        judge.equal("wrong-bytes", wrong, 0, with("ai", walk.bits()), with("access", access));
    }

    private void writeAlong(Walk walk, int[] held) {
        int[] values = new int[walk.registers().size()];
        for (int i = 0; i < values.length; i++) {
            int register = walk.registers().get(i);
            // The bit that changes in a mode register is one that does no harm: SUB1 or OCH.
            held[register] = register <= Register.MODE2 ? held[register] ^ 0x08 : (held[register] + 0x22) & 0xFF;
            if (dark && register == Register.LEDOUT0) {
                held[register] &= 0x03;
            }
            values[i] = held[register];
        }
        chip.write(walk.increment(), walk.registers().get(0), values);
        checks.equal("wrong-bytes", differing(held), 0, with("ai", walk.bits()), with("access", "write"));
    }

    /** No two are alike in their writable bits. MODE1 is awake with no group address, and the watchdog is off. */
    private int[] ownValues(int inverted) {
        int[] values = IntStream.range(0, Register.COUNT)
                .map(register -> ((0x5C + 0x1D * register) ^ inverted)
                        & map.get(register).writable())
                .toArray();
        values[Register.MODE1] = 0;
        values[Register.MODE2] &= ~WDT_ENABLE;
        if (dark) {
            values[Register.LEDOUT0] = 0;
            values[Register.LEDOUT1] = 0;
        }
        return values;
    }

    private void readBack(Register register, int written, int read, boolean fixedPrefix) {
        checks.equal(
                "read-back",
                read,
                kept(register, written, fixedPrefix),
                with("register", register.name()),
                with("written", Addresses.hex(written)));
    }

    /** Only all four group addresses together make a fixed prefix, so a stuck bit in one does not pass for it. */
    private static boolean prefixIsFixed(int[] read) {
        return Arrays.stream(read, Register.SUBADR1, Register.COUNT)
                .allMatch(value -> value == Register.withFixedPrefix(value));
    }

    private static int kept(Register register, int written, boolean fixedPrefix) {
        int value = written & register.writable();
        return fixedPrefix && register.number() >= Register.SUBADR1 ? Register.withFixedPrefix(value) : value;
    }

    private int[] readAll() {
        int[] read = chip.read(Increment.ALL, Register.MODE1, Register.COUNT);
        Arrays.setAll(read, register -> map.get(register).unmirrored(read[register]));
        return read;
    }
}
