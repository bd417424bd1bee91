package org.hilbench.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.hilbench.defect.DefectSite;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.SimulatedRig;
import org.hilbench.instrument.TestPoints;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.InterceptedI2c;
import org.hilbench.port.InterceptedPwm;
import org.hilbench.port.LineTransport;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.port.SpiBus;
import org.hilbench.record.Simulation;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.InstrumentEntry;
import org.hilbench.sim.analog.Outputs;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.Seeds;
import org.hilbench.sim.wire.Trace;
import org.hilbench.sim.wire.VirtualClock;
import org.jspecify.annotations.Nullable;

/**
 * A Pi with a rig and a unit wired to it as the rig file says. Each port call costs the host time; when the bench breaks
 * a rule of the datasheet or of the rig, the call that did so throws {@link RigFault}.
 */
public final class SimulatedBoard implements Board, Simulator.Models {
    /** Assumed: what a line to or from an instrument costs. */
    private static final long INSTRUMENT_LINE_NANOS = 2_000_000;

    /** The accuracy of the simulated reference ammeter: that of a 6½-digit multimeter. */
    private static final double REFERENCE_ERROR = 0.0005;

    private final RigFile rig;

    private final VirtualClock clock;
    private final HostSpeed host;
    private final Trace trace;
    private final Outputs outputs;
    private final double referenceGain;
    private final SimulatedUnit wired;
    private final @Nullable LabFixture lab;

    private final TestPoints testPoints = new TestPoints();
    private final List<Defect> defects;
    private final long rigSeed;
    private final long noiseSeed;
    private final boolean meterBusStuck;
    private final boolean asHardware;
    private final Map<Integer, I2cBus> buses = new HashMap<>();
    private final Map<Integer, Level> levels = new HashMap<>();
    private final List<String> breaches = new ArrayList<>();
    private final long stallNanos;

    /** From the end of one stall to the start of the next; none if the host stalls once. */
    private final OptionalLong stallGap;

    private long stallAt;
    private int breachesThrown;

    private static final class Level {
        private boolean high;
    }

    /** The defects go by the name of their component. Those of the rig, and all on a rig for one part, have no name. */
    SimulatedBoard(
            RigFile rig,
            Simulation unit,
            Map<String, List<Defect>> planted,
            VirtualClock clock,
            @Nullable Path traceFile) {
        this.rig = rig;
        this.clock = clock;
        this.defects = planted.getOrDefault("", List.of());
        host = HostSpeed.of(defects);
        asHardware = defects.stream().anyMatch(defect -> defect.is(Simulator.AS_HARDWARE));
        // The rig's own errors go by its name, so that they stay the same from unit to unit.
        rigSeed = rig.name().toLowerCase(Locale.ROOT).hashCode();
        trace = new Trace(traceFile, clock);
        referenceGain = 1 + Seeds.stream(rigSeed, "reference").nextDouble(-REFERENCE_ERROR, REFERENCE_ERROR);
        outputs = rig.components().isEmpty()
                ? new Outputs(rig, RigSimulator.model(rig).outputs(), clock, rigSeed, defects)
                : new Outputs(rig, 0, clock, rigSeed, List.of());
        Surroundings around =
                new Surroundings(rig, clock, outputs, trace, unit.seed(), defects, breaches::add, testPoints);
        testPoints.provide("TEST-LOAD", () -> 0);

        noiseSeed = Seeds.stream(unit.seed(), "noise " + unit.noiseSeed()).nextLong();
        wired = new SimulatedUnit(around, planted, rigSeed, noiseSeed);
        lab = rig.lab().isEmpty()
                ? null
                : new LabFixture(
                        wired.first().around(),
                        wired.first().fixture(),
                        wired.first().model(),
                        rigSeed,
                        noiseSeed);
        // Where the part has an I2C bus too, that is the one which sticks, since it could pass for a dead part.
        meterBusStuck = wired.seats().stream().allMatch(seat -> seat.file().i2c() == null)
                && defects.stream().anyMatch(defect -> defect.is("bus-stuck"));
        stallNanos = Math.round(1e6
                * defects.stream()
                        .filter(defect -> defect.is("host-stall"))
                        .mapToDouble(defect -> defect.number("ms"))
                        .sum());
        stallGap = defects.stream()
                .filter(defect -> defect.is("host-stall") && defect.has("every-ms"))
                .mapToLong(defect -> Math.round(1e6 * defect.number("every-ms")))
                .min();
        stallAt = defects.stream()
                .filter(defect -> defect.is("host-stall") && defect.has(DefectSite.MOMENT))
                .mapToLong(defect -> Math.round(1e6 * defect.number(DefectSite.MOMENT)))
                .min()
                .orElse(Seeds.stream(noiseSeed, "stall").nextLong(150_000_000, 450_000_000));
    }

    @Override
    public Instrument open(InstrumentEntry<?> entry, Board ports) {
        int place = InstrumentModels.entries(rig).stream()
                .map(InstrumentEntry::name)
                .toList()
                .indexOf(entry.name());
        String use = "instrument " + entry.name();
        return InstrumentModels.open(
                entry,
                new SimulatedRig(ports, testPoints, Seeds.stream(rigSeed, use), Seeds.stream(noiseSeed, use)),
                defects.stream()
                        .filter(defect -> defect.is(InstrumentModels.FAULT)
                                && (!defect.has("name") || defect.whole("name") == place))
                        .toList());
    }

    /** The level that the host drives on a pin, if it has claimed it. */
    public Optional<Boolean> level(int gpio) {
        return Optional.ofNullable(levels.get(gpio)).map(level -> level.high);
    }

    /** Whether both supplies and the test load are off, and the buffers isolate the part. */
    public boolean safe() {
        return wired.seats().stream().allMatch(seat -> seat.fixture().safe()) && (lab == null || lab.supplyIsOff());
    }

    /** The rules that the bench has broken so far. */
    public List<String> breaches() {
        return List.copyOf(breaches);
    }

    @Override
    public DigitalOut output(int gpio, boolean initiallyHigh) {
        DigitalOut wire =
                rig.findPin("leakageRange").equals(Optional.of(gpio)) ? this::leakageRange : wired.output(gpio);
        Level level = levels.computeIfAbsent(gpio, claimed -> new Level());
        // Spelt out, as a unit takes tens of thousands of edges.
        DigitalOut pin = high -> {
            spend(host.gpioNanos());
            level.high = high;
            wire.set(high);
            throwNewBreach();
        };
        pin.set(initiallyHigh);
        return pin;
    }

    @Override
    public DigitalIn input(int gpio) {
        DigitalIn wire = wired.input(gpio);
        return () -> call(host.gpioNanos(), wire::isHigh);
    }

    @Override
    public SpiBus spi(int bus, int chipSelect, int hertz) {
        Seat seat = wired.onSpi(bus, chipSelect);
        SpiBus wires = seat.harness()
                .spi(seat.file()
                        .findMeters()
                        .or(() -> Optional.ofNullable(rig.railMeter()).flatMap(RailMeterFile::chip))
                        .map(meters -> host.spiHertz(hertz, meters.i2c().hertz()))
                        .orElse(hertz));
        return out -> call(host.busCallNanos(), () -> wires.transfer(out));
    }

    @Override
    public I2cBus i2c(int bus) {
        Optional<I2cBus> ofLab = lab == null ? Optional.empty() : lab.i2c(bus);
        if (ofLab.isPresent()) {
            return new InterceptedI2c(ofLab.get(), transfer -> call(host.busCallNanos(), transfer));
        }
        return new InterceptedI2c(buses.computeIfAbsent(bus, number -> wired.i2c(number, host)), transfer -> {
            if (meterBusStuck) {
                throw new RigFault("I2C bus " + bus + " is stuck: SDA stays low. Check its wiring and pull-ups.");
            }
            return call(host.busCallNanos(), transfer);
        });
    }

    @Override
    public PwmOut pwm(int chip, int channel) {
        return new InterceptedPwm(wired.pwm(channel), action -> run(host.busCallNanos(), action));
    }

    @Override
    public LineTransport dial(String host, int port) throws IOException {
        if (lab == null) {
            throw new IOException("the simulated rig has no supply");
        }
        return lab.connect(() -> run(INSTRUMENT_LINE_NANOS, () -> {}));
    }

    @Override
    public VirtualClock clock() {
        return clock;
    }

    @Override
    public boolean confirms(String assumption) {
        return !asHardware
                && wired.seats().stream().anyMatch(seat -> seat.model().confirms(assumption));
    }

    /** Asking for a channel also moves the test point TEST-LOAD, and so a simulated ammeter, to that channel. */
    @Override
    public Optional<IntToDoubleFunction> referenceMeter() {
        return Optional.of(channel -> {
            clock.sleep(Duration.ofSeconds(1));
            testPoints.provide("TEST-LOAD", () -> outputs.trueAmps(channel, true));
            return referenceGain * outputs.trueAmps(channel, true);
        });
    }

    /** What really flows into an output, against which the bench's own readings can be judged. */
    public double trueAmps(int channel) {
        return outputs.trueAmps(channel, false);
    }

    @Override
    public void close() {
        outputs.forgetPast();
        trace.close();
    }

    private void leakageRange(boolean on) {
        if (lab != null) {
            lab.leakageRange(on);
        }
    }

    private void run(long nanos, Runnable action) {
        call(nanos, () -> {
            action.run();
            return true;
        });
    }

    private <T> T call(long nanos, Supplier<T> action) {
        spend(nanos);
        T result = action.get();
        if (lab != null) {
            lab.inspect();
        }
        throwNewBreach();
        return result;
    }

    private void spend(long nanos) {
        if (stallNanos > 0 && clock.nanos() >= stallAt) {
            stallAt = stallGap.isPresent() ? clock.nanos() + stallNanos + stallGap.getAsLong() : Long.MAX_VALUE;
            clock.spend(stallNanos);
        }
        clock.spend(nanos);
    }

    private void throwNewBreach() {
        if (breachesThrown < breaches.size()) {
            String breach = breaches.get(breachesThrown);
            breachesThrown = breaches.size();
            throw new RigFault("The bench broke a rule of the part. " + breach);
        }
    }
}
