package org.hilbench.sim.analog;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.port.Clock;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.MeterInputs;
import org.hilbench.sim.wire.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The circuit at the part's outputs. The load rail feeds each through shared wiring, a load and a shunt; a test load
 * and the meter's voltage input lead from each to ground. Channels count through the whole chain. A model gets it from
 * {@link org.hilbench.sim.part.Surroundings#outputs()}, and calls {@link #set} whenever an output changes:
 *
 * <pre>{@code
 * around.outputs().set(8 * chip + output, new Sink(0.020, 0.01, 10), on ? Gate.ON : Gate.OFF);
 * }</pre>
 */
public final class Outputs implements MeterInputs {

    /** An output with no meter has no feed either, which this resistance stands for. */
    private static final double UNCONNECTED_OHMS = 1e12;

    // Assumed: the datasheets give no thermal time constant, and no drift of the current.
    private static final double CELSIUS_PER_WATT = 32;
    private static final double THERMAL_NANOS = 3e9;
    private static final double GAIN_PER_CELSIUS = -50e-6;

    private final Clock clock;
    private final int perChip;
    private final double loadOhms;
    private final Rail rail;
    private final double[] shuntOhms;
    private final double[] testLoadOhms;
    private final Bonding bonding;
    private final History history;
    private final Sink[] sinks;
    private final Gate[] gates;
    private final double[] watts;
    private final double[] warmingCelsius;
    private final double[] leakSiemens;
    private final double[] gains;
    private boolean leakageRange;
    private double leakageShuntOhms;
    private @Nullable Load load;
    private long revision;
    private boolean connected;
    private double railVolts;
    private boolean testLoad;
    private long solvedAt;
    private long changedAt = -1;

    /** What is soldered to the outputs of a board's chip, in place of a shunt and a meter on each. */
    interface Load {
        void set(int channel, Sink sink, Gate gate);

        double voltsWhileOn(int channel);
    }

    /** The rig's seed picks the errors of its resistors. */
    @API(status = API.Status.INTERNAL)
    public Outputs(RigFile rig, int perChip, Clock clock, long rigSeed, List<Defect> defects) {
        int channels = rig.chips() * perChip;
        RigFile.Meters meters = rig.findMeters().orElse(null);
        this.clock = clock;
        this.perChip = perChip;
        loadOhms = rig.supplies().loadOhms();
        shuntOhms = new double[channels];
        testLoadOhms = new double[channels];
        Arrays.fill(shuntOhms, UNCONNECTED_OHMS);
        Arrays.fill(testLoadOhms, UNCONNECTED_OHMS);
        if (meters != null) {
            SplittableRandom shunts = Seeds.stream(rigSeed, "shunts");
            SplittableRandom testLoads = Seeds.stream(rigSeed, "test loads");
            for (int pin : rig.metered(perChip)) {
                shuntOhms[pin] = resistor(meters.shuntOhms(), meters.shuntTolerancePercent(), shunts);
                testLoadOhms[pin] = resistor(meters.testLoadOhms(), meters.testLoadTolerancePercent(), testLoads);
            }
        }
        bonding = new Bonding(channels, defects);
        history = new History(
                channels,
                defects.stream()
                        .filter(defect -> defect.is("slow-filter"))
                        .mapToDouble(defect -> defect.number("seconds"))
                        .max()
                        .orElse(meters == null ? 0 : meters.filterSeconds()));
        rail = new Rail(Rail.asBuilt(rig.supplies(), defects), this::waves, history);
        sinks = new Sink[channels];
        gates = new Gate[channels];
        Arrays.fill(sinks, Sink.NONE);
        Arrays.fill(gates, Gate.OFF);
        leakSiemens = new double[channels];
        gains = new double[rig.chips()];
        Arrays.fill(gains, 1);
        watts = new double[rig.chips()];
        warmingCelsius = new double[rig.chips()];
    }

    private static double resistor(double ohms, double tolerancePercent, SplittableRandom random) {
        return ohms * (1 + random.nextDouble(-1, 1) * tolerancePercent / 100);
    }

    /** From now on the die's output draws through {@code sink} while {@code gate} is on. Every output starts off. */
    public void set(int channel, Sink sink, Gate gate) {
        Sink bonded = bonding.open.get(channel) ? Sink.NONE : sink.behind(bonding.contactOhms[channel]);
        Gate effective = bonding.stuckOn.get(channel) ? Gate.ON : gate;
        if (load != null) {
            load.set(channel, bonded, effective);
        } else if (effective.equals(Gate.OFF) && gates[channel].equals(Gate.OFF)) {
            // No current changes, so there is nothing to solve.
            sinks[channel] = bonded;
        } else if (!bonded.equals(sinks[channel]) || !effective.equals(gates[channel])) {
            beforeChange();
            sinks[channel] = bonded;
            gates[channel] = effective;
        }
    }

    void solder(Load soldered) {
        load = soldered;
    }

    /** Sets what the rig applies to the outputs, with the load rail's switch closed. */
    @API(status = API.Status.INTERNAL)
    public void supply(double volts, boolean withTestLoad) {
        beforeChange();
        connected = true;
        railVolts = volts;
        testLoad = withTestLoad;
    }

    /** Opens the load rail's switch, which leaves the outputs with the charge of the rail's capacitor. */
    @API(status = API.Status.INTERNAL)
    public void disconnect(boolean withTestLoad) {
        beforeChange();
        connected = false;
        railVolts = 0;
        testLoad = withTestLoad;
    }

    /** Sets the conductance from a pin to ground: the leakage of a good output, and the rig's own. */
    @API(status = API.Status.INTERNAL)
    public void leak(int pin, double siemens) {
        beforeChange();
        leakSiemens[pin] = siemens;
    }

    /** Scales a chip's regulated currents, as VCC does. */
    @API(status = API.Status.INTERNAL)
    public void gain(int chip, double factor) {
        beforeChange();
        gains[chip] = factor;
    }

    /** Frees the past currents once no meter will read them. Those of a long chain take half a station's memory. */
    @API(status = API.Status.INTERNAL)
    public void forgetPast() {
        history.forget();
    }

    /** Switches every output to a shunt of this resistance, with its meter's voltage input disconnected; or back. */
    @API(status = API.Status.INTERNAL)
    public void leakageRange(boolean on, double ohms) {
        beforeChange();
        leakageRange = on;
        leakageShuntOhms = ohms;
    }

    /** Differs after each change. */
    @API(status = API.Status.INTERNAL)
    public long revision() {
        return revision;
    }

    /** The mean current that a rail at this voltage would feed now. */
    @API(status = API.Status.INTERNAL)
    public double railAmps(double volts) {
        return IntStream.range(0, sinks.length)
                .mapToDouble(pin -> wave(pin, volts).meanAmps())
                .sum();
    }

    /** What the outputs of the hottest chip dissipate now. */
    @API(status = API.Status.INTERNAL)
    public double mostWatts() {
        double[] perPackage = new double[watts.length];
        for (int pin = 0; pin < sinks.length; pin++) {
            double amps = wave(pin, railVolts).meanAmps();
            double volts = railVolts - amps * seriesOhms(pin);
            perPackage[pin / perChip] += (amps - volts * groundSiemens(pin)) * volts;
        }
        return Arrays.stream(perPackage).max().orElseThrow();
    }

    /** Returns the voltage that the die sees on an output while that is on. */
    public double voltsWhileOn(int channel) {
        if (load != null) {
            return load.voltsWhileOn(channel);
        }
        double volts = railVolts;
        if (rail.stated()) {
            solve();
            volts = rail.volts();
        }
        double ohms = seriesOhms(channel);
        return bonding.open.get(channel)
                ? 0
                : volts - (ohms + bonding.contactOhms[channel]) * sinks[channel].draw(volts, ohms);
    }

    @Override
    public double shuntVolts(int channel, long fromNanos, long toNanos) {
        solve();
        return shuntOhms(channel) * history.meanFilteredAmps(channel, fromNanos, toNanos);
    }

    @Override
    public double busVolts(int channel, long fromNanos, long toNanos) {
        solve();
        return leakageRange ? 0 : history.meanOutputVolts(channel, fromNanos, toNanos, seriesOhms(channel));
    }

    /** The true current into an output's pin, or into its test load, over the last microsecond. */
    @API(status = API.Status.INTERNAL)
    public double trueAmps(int channel, boolean ofTestLoad) {
        long now = clock.nanos();
        double volts = busVolts(channel, now - 1000, now);
        double shuntAmps = history.meanFilteredAmps(channel, now - 1000, now);
        return ofTestLoad ? (testLoad ? volts / testLoadOhms[channel] : 0) : shuntAmps - volts * groundSiemens(channel);
    }

    /** Changes at one instant are solved together, once time has moved on or a meter asks. */
    private void beforeChange() {
        revision++;
        if (changedAt != clock.nanos()) {
            solve();
            changedAt = clock.nanos();
        }
    }

    private void solve() {
        if (changedAt >= 0) {
            solveChange();
        }
        rail.drainUntil(clock.nanos());
    }

    private void solveChange() {
        double kept = Math.exp((solvedAt - changedAt) / THERMAL_NANOS);
        for (int chip = 0; chip < watts.length; chip++) {
            warmingCelsius[chip] = warmingCelsius[chip] * kept + watts[chip] * CELSIUS_PER_WATT * (1 - kept);
            watts[chip] = 0;
        }
        if (connected) {
            Wave[] waves = rail.feed(changedAt, railVolts, sinkAmps());
            for (int pin = 0; pin < waves.length; pin++) {
                double amps = waves[pin].meanAmps();
                watts[pin / perChip] += amps * (rail.volts() - amps * seriesOhms(pin));
            }
        } else {
            rail.release(changedAt);
        }
        solvedAt = changedAt;
        changedAt = -1;
    }

    /** What the sinks alone would draw from a rail that did not sag. */
    private double sinkAmps() {
        double amps = 0;
        for (int channel = 0; channel < sinks.length; channel++) {
            amps += gates[channel].duty() * sinks[channel].draw(railVolts, seriesOhms(channel));
        }
        return amps;
    }

    private Wave[] waves(double volts) {
        Wave[] waves = new Wave[sinks.length];
        for (int pin = 0; pin < waves.length; pin++) {
            waves[pin] = wave(pin, volts);
        }
        return waves;
    }

    /** Solves the node at one pin, or at two that are shorted and so share their currents by their resistances. */
    private Wave wave(int pin, double volts) {
        int other = bonding.partner[pin];
        boolean shorted = other != pin;
        double ohms = shorted ? 1 / (1 / seriesOhms(pin) + 1 / seriesOhms(other)) : seriesOhms(pin);
        double siemens = groundSiemens(pin) + (shorted ? groundSiemens(other) : 0);
        double leak = Math.min(volts / ohms, bonding.leakAmps[pin] + (shorted ? bonding.leakAmps[other] : 0));
        double divider = 1 + siemens * ohms;
        double steady = (siemens * volts + leak) / divider;
        double openVolts = volts - ohms * steady;
        double share = ohms / seriesOhms(pin);

        int wide = bonding.source[pin];
        int narrow = bonding.source[other];
        if (gates[narrow].duty() > gates[wide].duty()) {
            wide = narrow;
            narrow = bonding.source[pin];
        }
        double one = warm(wide).draw(openVolts, ohms / divider) / divider;
        // Pulses of one chip start together, so the narrower lies within the wider.
        double both = shorted ? warm(wide).parallel(warm(narrow)).draw(openVolts, ohms / divider) / divider : one;
        return new Wave(
                steady * share, one * share, gates[wide], (both - one) * share, shorted ? gates[narrow] : Gate.OFF);
    }

    private Sink warm(int channel) {
        return sinks[channel].times(
                gains[channel / perChip] * (1 + GAIN_PER_CELSIUS * warmingCelsius[channel / perChip]));
    }

    private double groundSiemens(int pin) {
        return leakSiemens[pin] + (leakageRange ? 0 : 1 / SENSE_OHMS) + (testLoad ? 1 / testLoadOhms[pin] : 0);
    }

    private double seriesOhms(int pin) {
        return loadOhms + shuntOhms(pin);
    }

    private double shuntOhms(int pin) {
        return leakageRange ? leakageShuntOhms : shuntOhms[pin];
    }
}
