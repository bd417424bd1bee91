package org.hilbench.sim.analog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.hilbench.port.Clock;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.MeterInputs;
import org.hilbench.sim.wire.Seeds;

/**
 * The rail of an assembled board. A current-limited supply feeds it through a switch and a shunt, and it feeds the LEDs, a
 * test load and perhaps the chips. It has enough capacitance that only the mean current makes it sag, and it loses its charge
 * at once.
 */
@API(status = API.Status.INTERNAL)
public final class LedRail implements MeterInputs {
    /** Assumed, where the rig file states none: the resistance of the switch, the leads and the return. */
    private static final double WIRING_OHMS = 0.02;

    /** Assumed: how far a supply is from its setting. */
    private static final double SUPPLY_TOLERANCE = 0.02;

    /** The share of its stated current limit that a wrongly set supply gives. */
    private static final double LOW_LIMIT = 0.25;

    // Assumed: the light at a sensor above the board, from the room and from a typical LED.
    private static final double AMBIENT_LUX = 20;
    private static final double LUX_PER_AMP = 5000;

    private static final int BISECTIONS = 24;
    private static final long KEPT_NANOS = 20_000_000_000L;
    private static final int PRUNE_AT = 1024;

    private final Clock clock;
    private final double supplyVolts;
    private final double limitAmps;
    private final double shuntOhms;
    private final double feedOhms;
    private final double testLoadSiemens;
    private final double shortSiemens;
    private final boolean plugged;
    private final Set<LedNode> conducting = new LinkedHashSet<>();
    private final List<Stretch> past = new ArrayList<>(List.of(new Stretch(0, 0, 0, List.of())));

    private boolean connected;
    private boolean testLoad;
    private double chipAmps;
    private double chipAmpsPerAmp;
    private long changedAt = -1;

    /** From its start to that of the next, nothing changes. */
    private record Stretch(long start, double volts, double steadyAmps, List<LedNode.Pulse> pulses) {
        double meanAmps() {
            return steadyAmps
                    + pulses.stream()
                            .mapToDouble(each -> each.amps() * each.gate().duty())
                            .sum();
        }
    }

    /** The rig's seed picks the errors of its supply and its resistors. The defects are those of the whole unit. */
    public LedRail(RigFile rig, Clock clock, long rigSeed, List<Defect> defects) {
        this.clock = clock;
        SplittableRandom random = Seeds.stream(rigSeed, "rail");
        RailMeterFile meter = rig.railMeter();
        supplyVolts = rig.supplies().loadVolts() * (1 + SUPPLY_TOLERANCE * random.nextDouble(-1, 1));
        limitAmps = rig.supplies().loadLimitAmps()
                * (defects.stream().anyMatch(each -> each.is("low-current-limit")) ? LOW_LIMIT : 1);
        shuntOhms = meter == null
                ? 0
                : meter.shuntOhms() * (1 + meter.shuntTolerancePercent() / 100 * random.nextDouble(-1, 1));
        feedOhms = shuntOhms + Objects.requireNonNullElse(rig.supplies().railOhms(), WIRING_OHMS);
        testLoadSiemens = meter == null || meter.testLoadOhms() == 0 ? 0 : 1 / meter.testLoadOhms();
        plugged = defects.stream().noneMatch(each -> each.is("rail-unplugged"));
        shortSiemens = defects.stream()
                .filter(each -> plugged && each.is("rail-short"))
                .mapToDouble(each -> 1 / each.number("ohms"))
                .sum();
    }

    /**
     * Solders a component's LEDs to its outputs.
     *
     * @param random draws each LED's forward voltage, its resistor and its brightness
     */
    public void solder(
            Outputs outputs,
            int channels,
            List<ComponentFile.Led> leds,
            SplittableRandom random,
            List<Defect> defects) {
        LedNode[] nodes = new LedNode[channels];
        LedNode.Pin[] pins = new LedNode.Pin[channels];
        for (int channel = 0; channel < channels; channel++) {
            nodes[channel] = new LedNode();
            pins[channel] = new LedNode.Pin();
            nodes[channel].pins.add(pins[channel]);
        }
        for (ComponentFile.Led led : leds) {
            LedNode.Led built = build(led, random, has(defects, "led-shorted", led.output()));
            if (plugged && !has(defects, "led-open", led.output()) && !has(defects, "led-reversed", led.output())) {
                nodes[led.output()].leds.add(built);
            }
        }
        for (Defect defect : defects) {
            if (defect.is("led-bridge") && !nodes[defect.whole("output")].equals(nodes[defect.whole("other")])) {
                LedNode kept = nodes[defect.whole("output")];
                LedNode joined = nodes[defect.whole("other")];
                kept.leds.addAll(joined.leds);
                kept.pins.addAll(joined.pins);
                Arrays.setAll(nodes, channel -> nodes[channel].equals(joined) ? kept : nodes[channel]);
            }
        }
        outputs.solder(new Outputs.Load() {
            @Override
            public void set(int channel, Sink sink, Gate gate) {
                change(nodes[channel], pins[channel], sink, gate);
            }

            @Override
            public double voltsWhileOn(int channel) {
                return nodes[channel].voltsAt(connected ? supplyVolts : 0, pins[channel].sink);
            }
        });
    }

    private static LedNode.Led build(ComponentFile.Led led, SplittableRandom random, boolean shorted) {
        double low = Collections.min(led.forwardVolts());
        double volts = low + (Collections.max(led.forwardVolts()) - low) * random.nextDouble();
        double ohms = led.ohms() * (1 + led.ohmsTolerancePercent() / 100 * random.nextDouble(-1, 1));
        double luxPerAmp = LUX_PER_AMP * random.nextDouble(0.5, 1.5);
        double left = shorted ? led.leftByShort() : 1;
        return new LedNode.Led(volts * left, ohms + LedNode.LED_OHMS, luxPerAmp * left);
    }

    private static boolean has(List<Defect> defects, String kind, int output) {
        return defects.stream().anyMatch(each -> each.is(kind) && each.whole("output") == output);
    }

    private void change(LedNode node, LedNode.Pin pin, Sink sink, Gate gate) {
        if (!gate.equals(pin.gate) || (gate.duty() > 0 && !sink.equals(pin.sink))) {
            beforeChange();
        }
        pin.sink = sink;
        pin.gate = gate;
        if (node.conducts()) {
            conducting.add(node);
        } else {
            conducting.remove(node);
        }
    }

    /** Sets whether the supply reaches the shunt, and whether the test load is on. */
    public void switched(boolean on, boolean withTestLoad) {
        beforeChange();
        connected = on;
        testLoad = withTestLoad;
    }

    /** Has the rail feed the chips too, which draw this much when dark and this share of the LEDs' current besides. */
    public void feedChips(double amps, double share) {
        chipAmps = plugged ? amps : 0;
        chipAmpsPerAmp = share;
    }

    /** Returns the most that the rail can reach with the board plugged in, which a short holds down. */
    public double mostVolts() {
        return plugged ? Math.min(supplyVolts, limitAmps / shortSiemens) : 0;
    }

    /** Changes at one instant are solved together, once time has moved on or a meter asks. */
    private void beforeChange() {
        if (changedAt != clock.nanos()) {
            solve();
            changedAt = clock.nanos();
        }
    }

    private void solve() {
        if (changedAt < 0) {
            return;
        }
        double low = 0;
        double high = connected ? supplyVolts : 0;
        for (int i = 0; connected && i < BISECTIONS; i++) {
            double volts = (low + high) / 2;
            double amps = at(volts).meanAmps();
            if (amps <= limitAmps && volts + feedOhms * amps <= supplyVolts) {
                low = volts;
            } else {
                high = volts;
            }
        }
        past.add(at(low));
        changedAt = -1;
        if (past.size() % PRUNE_AT == 0) {
            past.subList(0, indexAt(clock.nanos() - KEPT_NANOS)).clear();
        }
    }

    private Stretch at(double volts) {
        List<LedNode.Pulse> pulses = new ArrayList<>();
        conducting.forEach(node -> node.solve(volts, pulses));
        pulses.replaceAll(each -> new LedNode.Pulse(each.amps() * (1 + chipAmpsPerAmp), each.lux(), each.gate()));
        double siemens = 1 / SENSE_OHMS + shortSiemens + (testLoad ? testLoadSiemens : 0);
        return new Stretch(changedAt, volts, volts * siemens + chipAmps * Math.min(1, volts / 2), pulses);
    }

    @Override
    public double shuntVolts(int meter, long fromNanos, long toNanos) {
        return shuntOhms * amps(fromNanos, toNanos);
    }

    @Override
    public double busVolts(int meter, long fromNanos, long toNanos) {
        return mean(fromNanos, toNanos, Stretch::volts, pulse -> 0);
    }

    /** Returns the mean current through the shunt over a past stretch of time. */
    public double amps(long fromNanos, long toNanos) {
        return mean(fromNanos, toNanos, Stretch::steadyAmps, LedNode.Pulse::amps);
    }

    /** Returns the light at a sensor above the board now, with any pulses averaged. */
    public double lux() {
        solve();
        return AMBIENT_LUX
                + past.get(past.size() - 1).pulses().stream()
                        .mapToDouble(each -> each.lux() * each.gate().duty())
                        .sum();
    }

    /** Returns the current through the shunt now, with any pulses averaged. */
    public double amps() {
        solve();
        return past.get(past.size() - 1).meanAmps();
    }

    /** Returns the rail's voltage now. */
    public double volts() {
        solve();
        return past.get(past.size() - 1).volts();
    }

    private double mean(long from, long to, ToDoubleFunction<Stretch> steady, ToDoubleFunction<LedNode.Pulse> height) {
        solve();
        double sum = 0;
        long end = to;
        for (int i = indexAt(to); end > from; i--) {
            Stretch stretch = past.get(i);
            long begin = i == 0 ? from : Math.max(from, stretch.start());
            sum += steady.applyAsDouble(stretch) * (end - begin);
            for (LedNode.Pulse pulse : stretch.pulses()) {
                sum += height.applyAsDouble(pulse) * pulse.gate().onNanos(begin, end);
            }
            end = begin;
        }
        return sum / (to - from);
    }

    private int indexAt(long nanos) {
        int index = past.size() - 1;
        while (index > 0 && past.get(index).start() > nanos) {
            index--;
        }
        return index;
    }
}
