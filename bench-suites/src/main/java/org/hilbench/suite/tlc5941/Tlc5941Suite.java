package org.hilbench.suite.tlc5941;

import static org.hilbench.check.Condition.with;
import static org.hilbench.suite.tlc5941.Tlc5941Spec.FULL_GS;
import static org.hilbench.suite.tlc5941.Tlc5941Spec.GS_BITS;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.suite.OffState;
import org.hilbench.suite.ShiftChain;
import org.hilbench.suite.SinkChecks;
import org.hilbench.tlc5941.Status;
import org.hilbench.tlc5941.Tlc5941;
import org.hilbench.tlc5941.Tlc5941.Register;
import org.junit.jupiter.api.Order;

/** The end-of-line test of the TLC5941. Steady currents are those of a count that is stopped at 1. */
@BenchSuite(part = "TLC5941")
class Tlc5941Suite {
    private static final int FULL_DC = 63;

    /** In so many turns of their walks through the GS bits, any two outputs have had different codes. */
    private static final int TURNS_APART = 2;

    @Order(1)
    @Step(
            id = "shift-chain",
            name = "The shift register echoes on SOUT in both modes",
            plans = {Step.END_OF_LINE, "nightly", Step.QUALIFY},
            wholeChain = true)
    @OnEachTransport
    void shiftChain(
            Tlc5941 chip,
            Optional<CurrentMeter> meter,
            Tlc5941Spec spec,
            RigFile rig,
            Transport transport,
            Bank chain,
            Checks checks) {
        List<ShiftChain.Path> paths = List.of(
                new ShiftChain.Path("grayscale", 192, data -> chip.shift(Register.GRAYSCALE, data)),
                new ShiftChain.Path("dot-correction", 96, data -> chip.shift(Register.DOT_CORRECTION, data)));
        Consumer<IntPredicate> light = on -> {
            chip.blank(true);
            chip.setDotCorrection(FULL_DC);
            light(chip, on);
        };
        new ShiftChain(rig, transport, chain, Tlc5941Spec.SOUT_DELAY, checks).check(paths, light, meter, spec);
    }

    @Order(2)
    @Step(id = "off-state", name = "No channel conducts when off", waives = "leakage")
    @OnEachTransport
    void offState(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks) {
        // At a count of 1, any GS bit that is stuck high draws the full current.
        chip.setDotCorrection(FULL_DC);
        chip.holdOn();
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter));
        checks.notVerified("leakage", spec.leakage(), "needs 15 V at the outputs and a finer range", with("vo", 15));
    }

    @Order(3)
    @Step(id = "full-scale", name = "Full-scale current follows R_IREF")
    @OnEachTransport
    void fullScale(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Bank bank, Checks checks) {
        chip.setDotCorrection(FULL_DC);
        light(chip, channel -> true);
        SinkChecks.fullScale(meter, spec, bank, checks);
        spec.heatWarning().ifPresent(checks::note);
    }

    @Order(4)
    @Step(id = "dot-correction", name = "Output current follows the DC code")
    @OnEachTransport
    void dotCorrection(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks) {
        light(chip, channel -> true);
        SinkChecks.dotCorrection(chip::setDotCorrection, meter, spec, checks);
    }

    @Order(5)
    @Step(id = "grayscale", needsPins = "gsSelector", name = "Mean current follows the GS code")
    @OnEachTransport
    void grayscale(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Bank bank, Checks checks) {
        MeanCurrents means = new MeanCurrents(chip, meter, spec, checks, channel -> FULL_DC);
        // Under PWM a low bit that is stuck high would add too little to see.
        chip.holdOn();
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("gs", 0));
        int lowest = IntStream.range(MeanCurrents.LOWEST_WALKED_BIT, MeanCurrents.LOWEST_NEEDED_BIT)
                        .allMatch(bit -> means.resolves(1 << bit))
                ? MeanCurrents.LOWEST_WALKED_BIT
                : MeanCurrents.LOWEST_NEEDED_BIT;
        // The codes 0 and 4095 send each bit at both levels. What a latched bit weighs is the same whichever way it
        // came.
        boolean weighed = checks.provenOnAnotherTransport("the weight of each GS bit");
        // Each low bit has a turn of its own, as it may need a longer window, or be too faint for any.
        int[] low =
                IntStream.range(0, weighed ? 0 : lowest).map(bit -> 1 << bit).toArray();
        IntStream.of(low).filter(gs -> !means.resolves(gs)).forEach(gs -> {
            chip.setGrayscale(gs);
            chip.holdOn();
            checks.eachChannel("ion", meter.read(), spec.outputCurrent(FULL_DC), with("gs", gs));
        });
        if (2 * (GS_BITS - lowest) < bank.outputs()) {
            // Too few bits are left for the outputs' walks to differ.
            SinkChecks.outputsApart(on -> light(chip, on), meter, spec.outputCurrent(FULL_DC), bank, checks);
        }
        IntStream.of(low)
                .filter(means::resolves)
                .forEach(gs -> means.check(channel -> gs, channel -> new Condition[] {with("gs", gs)}));
        for (int turn = 0; turn < (weighed ? TURNS_APART : GS_BITS - lowest); turn++) {
            int now = turn;
            IntUnaryOperator gs = channel -> 1 << (lowest + bitOf(channel % bank.outputs(), now, GS_BITS - lowest));
            means.check(gs, channel -> new Condition[] {with("gs", gs.applyAsInt(channel))});
        }
        means.check(channel -> FULL_GS, channel -> new Condition[] {with("gs", FULL_GS)});
        SinkChecks.chipsApart(on -> light(chip, on), meter, spec.outputCurrent(FULL_DC), bank, checks);
    }

    /**
     * Each output walks through all the bits from a start of its own, and where the starts run out, the other way. So
     * any two outputs differ in most turns, and a swap or a short between them shows.
     */
    private static int bitOf(int output, int turn, int bits) {
        return Math.floorMod(output < bits ? output + turn : output - turn, bits);
    }

    @Order(6)
    @Step(id = "blanking", name = "BLANK turns outputs off and restarts the count, which stops at 4096")
    @OnEachTransport
    void blanking(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks) {
        chip.setDotCorrection(FULL_DC);
        light(chip, channel -> true);
        chip.step(2);
        chip.blank(true);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("blank", "high"));
        if (checks.provenOnAnotherTransport("the count")) {
            return;
        }

        // A count that went on from the 3 before BLANK would have passed the code by now.
        Limit on = spec.outputCurrent(FULL_DC);
        chip.blank(false);
        chip.step(FULL_GS - 1);
        checks.eachChannel("iout", meter.read(), on, with("clocks", FULL_GS - 1));

        // The datasheet's text ends the pulse at this clock and its Figure 21 at the next. All outputs must agree.
        chip.step(1);
        Readings last = meter.read();
        long lit = last.channels().stream()
                .filter(channel -> last.amps(channel).value() > spec.maxAmps() / 2)
                .count();
        boolean stillOn = 2 * lit >= last.channels().size();
        checks.eachChannel(
                stillOn ? "iout" : "ioff", last, stillOn ? on : OffState.limit(meter), with("clocks", FULL_GS));
        checks.observe("off-at-clock", Reading.exact(stillOn ? FULL_GS + 1 : FULL_GS, Unit.NONE));

        // A count that rolled over would turn the outputs on again at the second of these.
        for (int clocks = FULL_GS + 1; clocks <= FULL_GS + 2; clocks++) {
            chip.step(1);
            checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("clocks", clocks));
        }
    }

    @Order(7)
    @Step(id = "latch", name = "Data waits for XLAT, and MODE picks the register")
    @OnEachTransport
    void latch(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks) {
        chip.setDotCorrection(FULL_DC);
        chip.setGrayscale(FULL_GS);
        chip.shiftGrayscale(channel -> 0);
        chip.shiftDotCorrection(channel -> 16);
        chip.holdOn();
        checks.eachChannel(
                "iout", meter.read(), spec.outputCurrent(FULL_DC), with("xlat", "none"), with("dc", FULL_DC));
        chip.latch(Register.DOT_CORRECTION);
        checks.eachChannel("iout", meter.read(), spec.outputCurrent(16), with("xlat", "MODE high"), with("dc", 16));
        light(chip, channel -> false);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("xlat", "MODE low"));
        light(chip, channel -> true);
        checks.eachChannel("iout", meter.read(), spec.outputCurrent(16), with("xlat", "MODE low"), with("dc", 16));
    }

    @Order(8)
    @Step(id = "status", name = "The status gives the DC codes and open LEDs, and XERR follows")
    @OnEachTransport
    void status(Tlc5941 chip, Optional<CurrentMeter> meter, RigControl rig, RigFile file, Bank bank, Checks checks) {
        // The two sets of codes are each other's complement, and neither has a 0, at which an output draws nothing.
        IntUnaryOperator codes = channel -> 4 * (channel % bank.outputs()) + 1 + channel % 2;
        IntUnaryOperator complement = channel -> FULL_DC - codes.applyAsInt(channel);
        boolean xerr = file.findPin("XERR").isPresent();
        if (meter.isEmpty()) {
            // BLANK stays high, since a board's supply may not feed all its LEDs at once.
            for (IntUnaryOperator each : List.of(codes, complement)) {
                chip.setDotCorrection(each);
                checkStatus(chip.readStatus(), each, false, List.of(), bank, checks);
            }
            if (xerr) {
                checks.equal("xerr-low", chip.xerrLow() ? 1 : 0, 0, with("rail", "on"), with("blank", "high"));
            }
            return;
        }
        // An output with no meter is unconnected, so its flag means nothing, and it may pull XERR.
        List<Integer> connected = meter.get().metered();
        chip.setDotCorrection(codes);
        light(chip, channel -> true);
        checkStatus(chip.readStatus(), codes, false, connected, bank, checks);
        if (!xerr) {
            checks.note("Not verified: XERR, which needs pins.XERR.");
        } else if (connected.size() == bank.channels()) {
            checks.equal("xerr-low", chip.xerrLow() ? 1 : 0, 0, with("rail", "on"));
        } else {
            checks.note("Not verified: that XERR is high while no LED is open, which needs a load on every output.");
        }
        chip.setDotCorrection(complement);
        if (file.findPin("loadRail").isEmpty()) {
            light(chip, channel -> true);
            checkStatus(chip.readStatus(), complement, false, connected, bank, checks);
            checks.note("Not verified: that an open LED sets its flag and pulls XERR, which needs pins.loadRail.");
            chip.blank(true);
            if (xerr) {
                checks.equal("xerr-low", chip.xerrLow() ? 1 : 0, 0, with("rail", "on"), with("blank", "high"));
            }
            return;
        }
        rig.loadRail(false);
        // An open LED may be looked for only as its output turns on.
        light(chip, channel -> true);
        checkStatus(chip.readStatus(), complement, true, connected, bank, checks);
        if (!xerr) {
            return;
        }
        // All chips share XERR, so each must pull it alone.
        for (int lit : connected.stream()
                .map(channel -> channel / bank.outputs())
                .distinct()
                .toList()) {
            light(chip, channel -> channel / bank.outputs() == lit);
            checks.chip("xerr-low", lit, truth(chip.xerrLow()), exactly(1), with("rail", "off"));
        }
        chip.blank(true);
        checks.equal("xerr-low", chip.xerrLow() ? 1 : 0, 0, with("rail", "off"), with("blank", "high"));
    }

    private static void checkStatus(
            Status status, IntUnaryOperator dc, boolean open, List<Integer> connected, Bank bank, Checks checks) {
        Condition rail = with("rail", open ? "off" : "on");
        checks.observe("status-delay", truth(status.oneClockLate()), rail);
        for (int channel = 0; channel < bank.channels(); channel++) {
            Reading code = Reading.exact(status.dotCorrection(channel), Unit.NONE);
            checks.channel("dc-read-back", channel, code, exactly(dc.applyAsInt(channel)), rail);
            if (connected.contains(channel)) {
                checks.channel("lod", channel, truth(status.openLed(channel)), exactly(open ? 1 : 0), rail);
            }
        }
        for (int chip = 0; chip < bank.chips(); chip++) {
            checks.chip("tef", chip, truth(status.thermalError(chip)), exactly(0), rail);
        }
    }

    @Order(9)
    @Step(
            id = "app-note",
            needsPins = "gsSelector",
            name = "The application note's tables give its frames and currents")
    @OnEachTransport
    void appNote(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Bank bank, Checks checks) {
        chip.shiftGrayscale(AppNote::gs);
        checkFrame(chip, Register.GRAYSCALE, AppNote.GS_FRAME, bank, checks);
        chip.shiftDotCorrection(AppNote::dc);
        checkFrame(chip, Register.DOT_CORRECTION, AppNote.DC_FRAME, bank, checks);
        new MeanCurrents(chip, meter, spec, checks, AppNote::dc).check(AppNote::gs, channel ->
                new Condition[] {with("dc", AppNote.dc(channel)), with("gs", AppNote.gs(channel))});
    }

    /** Clocks what was just shifted in out again, and counts each chip's bits that differ from the note's frame. */
    private static void checkFrame(Tlc5941 chip, Register register, String hex, Bank bank, Checks checks) {
        byte[] frame = HexFormat.of().parseHex(hex);
        byte[] echo = chip.shift(register, new byte[frame.length * bank.chainChips()]);
        Condition which = with("register", register == Register.GRAYSCALE ? "grayscale" : "dot-correction");
        for (int each = 0; each < bank.chips(); each++) {
            int start = (bank.chainChips() - 1 - bank.firstChip() - each) * frame.length;
            int errors = IntStream.range(0, frame.length)
                    .map(i -> Integer.bitCount((frame[i] ^ echo[start + i]) & 0xFF))
                    .sum();
            checks.chip("frame-errors", each, Reading.exact(errors, Unit.NONE), exactly(0), which);
        }
    }

    /** Holds these channels on at their DC codes, and the others off. */
    static void light(Tlc5941 chip, IntPredicate on) {
        chip.setGrayscale(channel -> on.test(channel) ? FULL_GS : 0);
        chip.holdOn();
    }

    private static Reading truth(boolean value) {
        return Reading.exact(value ? 1 : 0, Unit.NONE);
    }

    private static Limit exactly(int value) {
        return Limit.around(value, 0, Unit.NONE, LimitSource.DATASHEET);
    }
}
