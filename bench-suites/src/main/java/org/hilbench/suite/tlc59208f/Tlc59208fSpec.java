package org.hilbench.suite.tlc59208f;

import jakarta.json.bind.annotation.JsonbCreator;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.defect.Parameter;
import org.hilbench.fixture.FixturePins;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.input.Range;
import org.hilbench.measure.Demand;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Spec;
import org.jspecify.annotations.Nullable;

/**
 * What the TLC59208F's datasheet promises, for a rig's own load. A step gets it by declaring a parameter of this class,
 * and passes its limits to a check, as in {@code checks.eachChannel("iout", meter.read(), spec.onCurrent())}. The codes
 * PWMx, GRPPWM and GRPFREQ go up to 255.
 */
public final class Tlc59208fSpec implements Spec {
    /** The datasheet gives the oscillator no tolerance. Assumed: only a broken one has a period this far off. */
    static final double PERIOD_TOLERANCE = 0.5;

    /** How much lower the frequency is at the longest such period, where a meter's window averages worst. */
    static final double OSCILLATOR_TOLERANCE = PERIOD_TOLERANCE / (1 + PERIOD_TOLERANCE);

    /** 190 Hz: 2¹⁷ cycles of 25 MHz. */
    static final Duration DIMMING_PERIOD = Duration.ofNanos(5_242_880);

    /** The longest that a good part's dimming period lasts. A new setting of the group may wait for its end. */
    static final Duration LONGEST_DIMMING_PERIOD =
            Duration.ofNanos(Math.round(DIMMING_PERIOD.toNanos() * (1 + PERIOD_TOLERANCE)));

    /** 97 kHz: 256 cycles of 25 MHz. */
    static final Duration PWM_PERIOD = Duration.ofNanos(10_240);

    /** V_O for the leakage. */
    static final double LEAKAGE_VOLTS = 17;

    private static final double RATED_AMPS = 0.050;

    /** The rig's self-test lets the load rail be 5% off, and that must not reject a part. */
    private static final double RAIL_TOLERANCE = 0.055;

    /** The datasheet gives no edge times. Assumed: only a broken switch changes a pulse by 320 ns, in steps of 40 ns. */
    private static final double EDGE_STEPS = 8;

    /** Assumed of the group's duty. It keeps apart the codes that the suite uses, which are a quarter or more apart. */
    private static final double GROUP_DUTY_TOLERANCE = 0.1;

    private final RigFile rig;
    private final Settings settings;

    /** What an address pin is tied to. */
    public enum Tie {
        GND,
        VCC,
        SCL,
        SDA
    }

    /** What the watchdog is expected to do. No document says. */
    public enum Watchdog {
        /** A transfer that stalls for the period is dropped, and the part lets go of SDA. */
        BUS_TIMEOUT,
        /** With no traffic for the period, the outputs go off. */
        IDLE_RESET
    }

    /**
     * The keys of the rig file's {@code chip}. Addresses have 7 bits.
     *
     * @param a2 what the address pin A2 is tied to
     * @param a1 what A1 is tied to
     * @param a0 what A0 is tied to
     * @param allCallAddress the All Call address at power-up: the datasheet gives both 0x48 and 0x68, and either is
     *     accepted
     * @param witnessAddress any device on the host's side of the isolating buffers, whose ACK proves the wires
     * @param loadTolerancePercent how far a load resistor may be from {@code supplies.loadOhms}, 1 standing for ±1%
     * @param watchdog what the watchdog is expected to do
     * @param watchdogDiscovery the id of a discovery run on a known-good part that showed {@code watchdog}
     * @param otherAddresses those of any devices on the chip's bus that the rig file lists nowhere else, such as an EEPROM
     */
    public record Settings(
            Tie a2,
            Tie a1,
            Tie a0,
            @Default("\"0x48\"") @Range(min = 0, max = 0xFF) int allCallAddress,
            @Nullable @Range(min = 0, max = 0xFF) Integer witnessAddress,
            @Default("1") @Range(min = 0, max = 10) double loadTolerancePercent,
            @Default("\"bus-timeout\"") Watchdog watchdog,
            @Nullable String watchdogDiscovery,
            @Default("[]") @Range(min = 0x08, max = 0x77) List<Integer> otherAddresses) {
        /** The constructor that a rig file is read through. */
        @JsonbCreator
        public Settings {}

        /** Makes the settings of a chip that has no other devices on its bus. */
        public Settings(
                Tie a2,
                Tie a1,
                Tie a0,
                int allCallAddress,
                @Nullable Integer witnessAddress,
                double loadTolerancePercent,
                Watchdog watchdog,
                @Nullable String watchdogDiscovery) {
            this(
                    a2,
                    a1,
                    a0,
                    allCallAddress,
                    witnessAddress,
                    loadTolerancePercent,
                    watchdog,
                    watchdogDiscovery,
                    List.of());
        }
    }

    Tlc59208fSpec(RigFile rig) {
        this.rig = rig;
        this.settings = rig.chip(Settings.class);
    }

    /**
     * Returns the limit on r_ON, the resistance of an output that is on. The datasheet gives it at 50 mA, for a VCC of
     * 3 V and of 4.5 V.
     */
    public Limit onResistance() {
        return Limit.atMost(highestOhms(), Unit.OHM, LimitSource.DERIVED).withNominal(typicalOhms());
    }

    /** Returns the limit on the current of an output that is fully on: V_rail / (R_load + R_shunt + r_ON). */
    public Limit onCurrent() {
        return new Limit(onAmps(), leastAmps(), mostAmps(), Unit.AMPERE, LimitSource.DERIVED);
    }

    /**
     * Returns the limit on the mean current at a PWMx other than 0, as a fraction of the output's own on-current: PWMx
     * / 256.
     */
    public Limit duty(int pwm) {
        return new Limit(pwm / 256.0, leastDuty(pwm), mostDuty(pwm), Unit.RATIO, LimitSource.ASSUMED);
    }

    /** Returns the limit on the mean current at a PWMx other than 0, in amperes. */
    public Limit meanCurrent(int pwm) {
        return new Limit(
                onAmps() * pwm / 256,
                leastAmps() * leastDuty(pwm),
                mostAmps() * mostDuty(pwm),
                Unit.AMPERE,
                LimitSource.ASSUMED);
    }

    /**
     * Returns the limit on the dimmed mean current, as a fraction of the output's own on-current: PWMx / 256 × GRPPWM /
     * 256.
     */
    public Limit dimmedDuty(int pwm, int grppwm) {
        double group = grppwm / 256.0;
        double steps = GROUP_DUTY_TOLERANCE * pwm + EDGE_STEPS * group;
        return Limit.around(pwm / 256.0 * group, steps / 256, Unit.RATIO, LimitSource.ASSUMED);
    }

    /** The rise in duty from one PWMx or GRPPWM to another, to the nearest step. Slow edges change both alike. */
    Limit codeStep(int from, int to) {
        return Limit.around((to - from) / 256.0, 0.5 / 256, Unit.RATIO, LimitSource.DERIVED);
    }

    /**
     * Returns the limit on the dimmed mean current, in amperes: the band of {@link #dimmedDuty} in that of
     * {@link #onCurrent}.
     */
    public Limit dimmedCurrent(int pwm, int grppwm) {
        Limit duty = dimmedDuty(pwm, grppwm);
        return new Limit(
                onAmps() * Objects.requireNonNull(duty.nominal()),
                leastAmps() * Objects.requireNonNull(duty.low()),
                mostAmps() * Objects.requireNonNull(duty.high()),
                Unit.AMPERE,
                LimitSource.ASSUMED);
    }

    /**
     * Returns the limit on I_CC with the outputs off, at {@code vcc} volts. The datasheet gives it at 3.3 V and at 5.5
     * V, and a lower VCC draws no more.
     */
    public Limit supplyCurrent(double vcc) {
        return Limit.atMost(
                vcc <= 3.3 ? 0.005 : 0.008,
                Unit.AMPERE,
                vcc == 3.3 || vcc == 5.5 ? LimitSource.DATASHEET : LimitSource.DERIVED);
    }

    /**
     * Returns the limit on the blink period, in seconds: (GRPFREQ + 1) × 2²⁰ cycles of 25 MHz, which Table 8's "/ 24"
     * rounds.
     */
    public Limit blinkPeriod(int grpfreq) {
        double seconds = (grpfreq + 1) * 1_048_576 / 25e6;
        return Limit.around(seconds, PERIOD_TOLERANCE * seconds, Unit.SECOND, LimitSource.ASSUMED);
    }

    /** The ratio of two blink periods, which is the same whatever the oscillator's frequency. */
    Limit periodRatio(int grpfreq, int toGrpfreq) {
        double ratio = (grpfreq + 1.0) / (toGrpfreq + 1);
        return Limit.around(ratio, 0.15 * ratio, Unit.RATIO, LimitSource.ASSUMED);
    }

    /** Returns the limit on the fraction of each blink period in which the outputs are on: GRPPWM / 256. */
    public Limit blinkDuty(int grppwm) {
        return Limit.around(grppwm / 256.0, GROUP_DUTY_TOLERANCE, Unit.RATIO, LimitSource.ASSUMED);
    }

    /**
     * Returns the limit on the watchdog's period, in seconds, for a code of 0 to 3. These are Table 5's 5, 15, 25 and
     * 35 ms, each in the widest band that keeps it apart from the next.
     */
    public Limit watchdogPeriod(int code) {
        double seconds = List.of(0.005, 0.015, 0.025, 0.035).get(code);
        return Limit.around(seconds, 0.15 * seconds, Unit.SECOND, LimitSource.ASSUMED);
    }

    /** Returns the limit of 0.5 µA on an output that is off at 17 V. */
    public Limit leakage() {
        return Limit.atMost(0.5e-6, Unit.AMPERE, LimitSource.DATASHEET);
    }

    @Override
    public Ratings ratings() {
        // The PW package, which is the weaker: 108 °C/W.
        return Ratings.builder()
                .chipVolts(3, 5.5)
                .supplyAmps(0.008)
                .mostAmps(onBoard() ? RATED_AMPS : mostAmps())
                .outputAmps(RATED_AMPS)
                .outputVolts(17)
                .packageWatts(0.9, 1 / 108.0)
                .build();
    }

    @Override
    public void validate(Faults faults) {
        addresses().validate(faults);
        if (onBoard()) {
            return;
        }
        if (2 * mostAmps() > RATED_AMPS) {
            double ohms = (highestVolts() / (RATED_AMPS / 2) - rig.meters().shuntOhms()) / (1 - loadTolerance());
            faults.add(
                    "supplies.loadOhms",
                    "if two outputs are shorted, one switch could carry "
                            + Quantities.format(2 * mostAmps(), Unit.AMPERE) + ", past its rating of 50 mA. Use "
                            + (long) Math.ceil(ohms) + " Ω or more.");
        }
        if (rig.meters().filterSeconds() > 0.001) {
            faults.add("meters.filterSeconds", "too slow to follow blinking and the watchdog. Use 0.001 or less.");
        }
    }

    @Override
    public List<String> facts() {
        String address = "The address pins give " + Addresses.hex(addresses().strapped()) + ".";
        return onBoard()
                ? List.of(address)
                : List.of(
                        address,
                        "An output that is on draws " + Quantities.format(onAmps(), Unit.AMPERE) + ".",
                        settings.watchdogDiscovery() == null
                                ? "On hardware the watchdog's timing is verified only once a qualification has shown it."
                                : "The watchdog's timing is judged, on the strength of " + settings.watchdogDiscovery()
                                        + ".");
    }

    /** A typical part takes up a third of the band of r_ON, and a typical rail a third of that of the on-current. */
    @API(status = API.Status.INTERNAL)
    @Override
    public List<Demand> demands() {
        List<Demand> all = List.of(
                Demand.amps("on-state/iout", onAmps(), (onAmps() - leastAmps()) * 2 / 3),
                Demand.volts(
                        "on-state/r-on", onAmps() * highestOhms(), onAmps() * (highestOhms() - typicalOhms()) * 2 / 3),
                pwmDemand());
        return onDesk()
                ? all
                : Stream.concat(all.stream(), Stream.of(DutyChecks.lowBitsDemand(this)))
                        .toList();
    }

    @API(status = API.Status.INTERNAL)
    @Override
    public List<Parameter> parameters() {
        return Parameters.of(this, rig.supplies().chipVolts());
    }

    /** The duty of a short pulse, of whose band slow edges take up half. */
    Demand pwmDemand() {
        return Demand.amps("pwm/duty", 0, onAmps() * EDGE_STEPS / 2 / 256)
                .pulsed(new Demand.Pulses(onAmps(), PWM_PERIOD, OSCILLATOR_TOLERANCE, 0.5));
    }

    Settings settings() {
        return settings;
    }

    Addresses addresses() {
        return addresses(Set.of());
    }

    /** Returns the addresses to use on a bus where other devices of the rig answer these. */
    Addresses addresses(Set<Integer> neighbours) {
        return new Addresses(settings, neighbours);
    }

    /** Returns whether the chip is a component whose outputs have no meters, and so no load that this class knows. */
    boolean onBoard() {
        return !rig.components().isEmpty() && rig.findMeters().isEmpty();
    }

    List<Register> registers() {
        return Register.map(settings.allCallAddress());
    }

    double onAmps() {
        return rig.supplies().loadVolts() / (rig.seriesOhms() + typicalOhms());
    }

    private double leastAmps() {
        double ohms = rig.seriesOhms() + rig.supplies().loadOhms() * loadTolerance() + highestOhms();
        return rig.supplies().loadVolts() * (1 - RAIL_TOLERANCE) / ohms;
    }

    private double mostAmps() {
        return highestVolts() / (rig.seriesOhms() - rig.supplies().loadOhms() * loadTolerance());
    }

    private double highestVolts() {
        return rig.supplies().loadVolts() * (1 + RAIL_TOLERANCE);
    }

    private double loadTolerance() {
        return settings.loadTolerancePercent() / 100;
    }

    private double typicalOhms() {
        return rig.supplies().chipVolts() >= 4.5 ? 1.8 : 2;
    }

    private double highestOhms() {
        return rig.supplies().chipVolts() >= 4.5 ? 3.3 : 3.75;
    }

    private static double leastDuty(int pwm) {
        return (0.95 * pwm - EDGE_STEPS) / 256;
    }

    private static double mostDuty(int pwm) {
        return (1.05 * pwm + EDGE_STEPS) / 256;
    }

    /** Returns whether the rig is a desk rig, which leaves out the lowest PWM bits if its meters cannot weigh them. */
    boolean onDesk() {
        return FixturePins.isDesk(rig, 8);
    }
}
