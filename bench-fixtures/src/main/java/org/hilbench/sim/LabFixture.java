package org.hilbench.sim;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hilbench.input.InputException;
import org.hilbench.port.I2cBus;
import org.hilbench.port.LineTransport;
import org.hilbench.rig.LabFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.sim.analog.Outputs;
import org.hilbench.sim.meter.SimulatedMeters;
import org.hilbench.sim.part.Electrics;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.supply.Quirks;
import org.hilbench.sim.supply.SimulatedSupply;
import org.hilbench.sim.supply.SupplyLoad;
import org.hilbench.sim.wire.I2cController;
import org.hilbench.sim.wire.MeterInputs;
import org.hilbench.sim.wire.Seeds;
import org.jspecify.annotations.Nullable;

/** The equipment of a rig file's {@code lab} section, and what it shows of a unit that a fixed rig does not. */
final class LabFixture implements SupplyLoad, MeterInputs {

    // Assumed: the rig's own leakage is 10 to 60 nA at 15 V.
    private static final double LEAST_STRAY_SIEMENS = 10e-9 / 15;
    private static final double MOST_STRAY_SIEMENS = 60e-9 / 15;

    /** Assumed: the switch, the socket and the bond wires in the chip supply's path. */
    private static final double LEAST_CHIP_OHMS = 0.1;

    private final Surroundings around;
    private final LabFile lab;
    private final Fixture fixture;
    private final Electrics electrics;
    private final @Nullable SimulatedSupply supply;
    private final @Nullable I2cBus chipMeterBus;
    private final boolean empty;
    private final List<SupplyFigures> chips;
    private final double[] leakSiemens;
    private final long rigSeed;
    private long inspectedRevision = -1;
    private double inspectedChipVolts;

    LabFixture(Surroundings around, Fixture fixture, PartModel model, long rigSeed, long noiseSeed) {
        RigFile rig = around.rig();
        this.around = around;
        this.lab = rig.lab();
        this.fixture = fixture;
        this.rigSeed = rigSeed;
        this.electrics = model.electrics(rig)
                .orElseThrow(
                        () -> new InputException(
                                "The model of the " + model.part()
                                        + " has no supply current or leakage, so it cannot sit in a rig with a lab section. Take that out."));
        this.empty = around.defects().stream().anyMatch(defect -> defect.is(Simulator.EMPTY_SOCKET));
        chips = IntStream.range(0, rig.chips())
                .mapToObj(chip -> new SupplyFigures(
                        electrics,
                        model.outputs(),
                        rig.supplies().chipVolts(),
                        around.seed(),
                        chip,
                        around.defectsOf(chip, model.outputs())))
                .toList();
        SplittableRandom strays = Seeds.stream(rigSeed, "stray leakage");
        leakSiemens = new double[rig.chips() * model.outputs()];
        for (int pin = 0; pin < leakSiemens.length; pin++) {
            double own = empty ? 0 : chips.get(pin / model.outputs()).leakSiemens(pin % model.outputs());
            leakSiemens[pin] = own + strays.nextDouble(LEAST_STRAY_SIEMENS, MOST_STRAY_SIEMENS);
            around.outputs().leak(pin, leakSiemens[pin]);
        }
        LabFile.ChipMeter meter = lab.chipMeter();
        chipMeterBus = meter == null
                ? null
                : new I2cController(
                        around.clock(),
                        HostSpeed.of(around.defects()).i2cHertz(meter.i2c().hertz()),
                        SimulatedMeters.bus(
                                meter.meters(rig.meters()),
                                1,
                                this,
                                around.clock()::nanos,
                                ~rigSeed,
                                ~noiseSeed,
                                List.of()));
        supply = lab.supply() == null
                ? null
                : new SimulatedSupply(lab.supply().family(), this, Quirks.pickedBy(noiseSeed));
        if (lab.supply() != null) {
            fixture.feedLoad(0);
            fixture.feedChip(lab.supply().chipChannel() == null ? rig.supplies().chipVolts() : 0);
        }
    }

    /** A connection to the simulated instrument, whatever address the rig file gives. */
    LineTransport connect(Runnable afterEachLine) throws IOException {
        if (supply == null) {
            throw new IOException("the simulated rig has no supply");
        }
        LineTransport link = supply.connect(around.clock()::nanos);
        return new LineTransport() {
            @Override
            public void send(String line) throws IOException {
                link.send(line);
                afterEachLine.run();
            }

            @Override
            public String receive() throws IOException {
                return link.receive();
            }

            @Override
            public void close() throws IOException {
                link.close();
            }
        };
    }

    /** The bus of the chip supply's meter, if it has this number. */
    Optional<I2cBus> i2c(int bus) {
        return lab.chipMeter() != null && lab.chipMeter().i2c().bus() == bus
                ? Optional.ofNullable(chipMeterBus)
                : Optional.empty();
    }

    boolean supplyIsOff() {
        return lab.supply() == null
                || (fixture.loadFeedVolts() == 0
                        && (lab.supply().chipChannel() == null || fixture.chipFeedVolts() == 0));
    }

    void leakageRange(boolean on) {
        LabFile.LeakageRange range = lab.leakageRange();
        if (range != null) {
            // Negligible beside the usual shunt, but a tenth of this one.
            double inputOhms =
                    SimulatedMeters.model(around.rig().meters().type()).inputOhms();
            around.outputs().leakageRange(on, 1 / (1 / range.shuntOhms() + 1 / inputOhms));
            // A meter's model knows only the usual shunt, so its input bias reaches the large one as a leak.
            for (int pin = 0; pin < leakSiemens.length; pin++) {
                double biasAmps =
                        on ? SimulatedMeters.biasAmps(around.rig().meters().type(), rigSeed, pin) : 0;
                around.outputs().leak(pin, leakSiemens[pin] + biasAmps / 15);
            }
        }
    }

    /** After each action of the host: lets the current limit act, then holds the bench to the part's ratings. */
    void inspect() {
        Outputs outputs = around.outputs();
        if (supply == null || (outputs.revision() == inspectedRevision && fixture.chipVolts() == inspectedChipVolts)) {
            return;
        }
        supply.settle();
        inspectedRevision = outputs.revision();
        inspectedChipVolts = fixture.chipVolts();
        RigFile rig = around.rig();
        Electrics.Maxima maxima = electrics.maxima();
        double allowed = maxima.watts() - maxima.wattsPerCelsius() * Math.max(0, rig.ambientCelsius() - 25);
        double watts = outputs.mostWatts() + fixture.chipVolts() * chipAmps(fixture.chipVolts()) / rig.chips();
        if (fixture.chipVolts() > maxima.chipVolts()) {
            breach("VCC was %.2f V, past the absolute maximum of %.2f V.", fixture.chipVolts(), maxima.chipVolts());
        } else if (fixture.railVolts() > maxima.outputVolts()) {
            breach(
                    "The outputs had %.2f V, past the absolute maximum of %.2f V.",
                    fixture.railVolts(), maxima.outputVolts());
        } else if (watts > allowed && fixture.railVolts() > rig.supplies().loadVolts() + 1e-3) {
            // On the usual rail only a defect can do this, and that is the part's fault.
            breach("The package dissipated %.2f W, past its %.2f W.", watts, allowed);
        }
    }

    @Override
    public double amps(int channel, double volts) {
        if (channel == Objects.requireNonNull(lab.supply()).loadChannel()) {
            return fixture.railConnected() ? around.outputs().railAmps(volts) : 0;
        }
        return feedsChip(channel) && fixture.chipConnected() ? chipAmps(volts) : 0;
    }

    @Override
    public void apply(int channel, double volts) {
        if (channel == Objects.requireNonNull(lab.supply()).loadChannel()) {
            fixture.feedLoad(volts);
        } else if (feedsChip(channel)) {
            fixture.feedChip(volts);
            for (int chip = 0; chip < chips.size(); chip++) {
                around.outputs().gain(chip, chips.get(chip).gain(volts));
            }
        }
    }

    /** Of the chip supply's meter, which sees the present state: nothing changes while it converts. */
    @Override
    public double shuntVolts(int channel, long fromNanos, long toNanos) {
        double volts = fixture.chipVolts();
        return (chipAmps(volts) + volts / SENSE_OHMS)
                * Objects.requireNonNull(lab.chipMeter()).shuntOhms();
    }

    @Override
    public double busVolts(int channel, long fromNanos, long toNanos) {
        return fixture.chipVolts() - shuntVolts(channel, fromNanos, toNanos);
    }

    private boolean feedsChip(int channel) {
        return Objects.equals(Objects.requireNonNull(lab.supply()).chipChannel(), channel);
    }

    private double chipAmps(double volts) {
        if (empty || volts <= 0) {
            return 0;
        }
        double amps = chips.stream().mapToDouble(chip -> chip.idleAmps(volts)).sum()
                + SupplyFigures.CHIP_AMPS_PER_OUTPUT_AMP * around.outputs().railAmps(fixture.railVolts());
        // Even a dead short draws through the shunt, so a supply in its current limit keeps a small voltage.
        return Math.min(
                amps,
                volts
                        / (LEAST_CHIP_OHMS
                                + (lab.chipMeter() == null ? 0 : lab.chipMeter().shuntOhms())));
    }

    private void breach(String sentence, double found, double allowed) {
        around.breach().accept(String.format(Locale.ROOT, sentence, found, allowed));
    }
}
