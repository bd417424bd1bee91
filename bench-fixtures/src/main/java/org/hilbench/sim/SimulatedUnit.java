package org.hilbench.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;
import org.hilbench.sim.analog.LedRail;
import org.hilbench.sim.analog.Outputs;
import org.hilbench.sim.meter.SimulatedMeters;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.SharedI2c;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.I2cController;
import org.hilbench.sim.wire.I2cTarget;
import org.hilbench.sim.wire.Seeds;
import org.hilbench.sim.wire.VirtualClock;
import org.jspecify.annotations.Nullable;

/** All that hangs on a simulated host's ports: the unit's components, the fixture around them and a board's rail. */
final class SimulatedUnit {
    /** Assumed: under this the chips of a board that has one supply do not work. */
    private static final double LEAST_BOARD_VOLTS = 2.5;

    private final RigFile rig;
    private final VirtualClock clock;
    private final List<Seat> seats = new ArrayList<>();
    private final @Nullable LedRail rail;
    private final @Nullable I2cTarget railMeter;
    private final boolean oneSupply;

    /**
     * Builds it.
     *
     * @param whole has the seed of the unit, and the defects that belong to no one component
     * @param ofComponents the others, by the name of their component
     */
    SimulatedUnit(Surroundings whole, Map<String, List<Defect>> ofComponents, long rigSeed, long noiseSeed) {
        rig = whole.rig();
        clock = whole.clock();
        RailMeterFile meter = rig.railMeter();
        oneSupply = meter != null && meter.feeds() == RailMeterFile.Feeds.BOARD;
        boolean hasLeds = meter != null
                || rig.components().values().stream()
                        .anyMatch(each -> !each.leds().isEmpty());
        rail = hasLeds ? new LedRail(rig, clock, rigSeed, whole.defects()) : null;
        Views.ofComponents(rig).forEach((name, file) -> {
            List<Defect> defects = new ArrayList<>(shared(whole.defects()));
            defects.addAll(name.isEmpty() ? List.of() : ofComponents.getOrDefault(name, List.of()));
            seats.add(seat(name, file, whole, defects, Seat.seedOf(name, rigSeed), Seat.seedOf(name, noiseSeed)));
        });
        railMeter = rail == null ? null : wireRail(rail, whole, rigSeed, noiseSeed);
    }

    /** Returns those of the whole unit's defects that each component feels. */
    private List<Defect> shared(List<Defect> defects) {
        if (rig.components().isEmpty()) {
            return defects;
        }
        List<Defect> felt = new ArrayList<>(
                defects.stream().filter(each -> !each.kind().startsWith("adc-")).toList());
        if (oneSupply
                && rail != null
                && (rail.mostVolts() < LEAST_BOARD_VOLTS
                        || defects.stream().anyMatch(each -> each.is("no-led-supply")))) {
            felt.add(new Defect(Fixture.UNPOWERED, Map.of("chip", 0.0)));
        }
        return felt;
    }

    private Seat seat(
            String name, RigFile file, Surroundings whole, List<Defect> defects, long rigSeed, long noiseSeed) {
        PartModel model = RigSimulator.model(file);
        long seed = Seat.seedOf(name, whole.seed());
        Outputs outputs =
                name.isEmpty() ? whole.outputs() : new Outputs(file, model.outputs(), clock, rigSeed, defects);
        ComponentFile own = rig.components().get(name);
        if (rail != null && own != null && own.meters() == null) {
            rail.solder(outputs, file.chips() * model.outputs(), own.leds(), Seeds.stream(seed, "leds"), defects);
        }
        Consumer<String> breach =
                name.isEmpty() ? whole.breach() : rule -> whole.breach().accept(name + ": " + rule);
        return Seat.build(
                name,
                model,
                new Surroundings(file, clock, outputs, whole.trace(), seed, defects, breach, whole.testPoints()),
                rigSeed,
                noiseSeed);
    }

    /** Connects the rail to the chips, the switches and the test points, and returns its meter if that is a chip. */
    private @Nullable I2cTarget wireRail(LedRail leds, Surroundings whole, long rigSeed, long noiseSeed) {
        if (oneSupply) {
            // No datasheet gives the share. The TLC5941's typical supply currents suggest about 2%.
            leds.feedChips(
                    seats.stream().mapToDouble(SimulatedUnit::idleAmps).sum(),
                    Seeds.stream(whole.seed(), "chips' share").nextDouble(0.005, 0.025));
        }
        resupply();
        whole.testPoints().provide("RAIL", leds::volts);
        whole.testPoints().provide("RAIL-AMPS", leds::amps);
        whole.testPoints().provide("LIGHT", leds::lux);
        List<Defect> ofMeter = whole.defects().stream()
                .map(each -> {
                    Map<String, Double> values = new HashMap<>(each.values());
                    values.put("channel", 0.0);
                    return new Defect(each.kind(), values);
                })
                .toList();
        return railMeterChip()
                .map(meter -> SimulatedMeters.bus(meter, 1, leds, clock::nanos, rigSeed, noiseSeed, ofMeter))
                .orElse(null);
    }

    private static double idleAmps(Seat seat) {
        double volts = seat.file().supplies().chipVolts();
        int outputs = seat.model().outputs();
        return seat.model().electrics(seat.file()).stream()
                .flatMapToDouble(typical -> IntStream.range(0, seat.file().chips())
                        .filter(chip ->
                                seat.around().defectsOf(chip, outputs).stream().noneMatch(each -> each.is("dead")))
                        .mapToDouble(chip -> new SupplyFigures(
                                        typical,
                                        outputs,
                                        volts,
                                        seat.around().seed(),
                                        chip,
                                        seat.around().defectsOf(chip, outputs))
                                .idleAmps(volts)))
                .sum();
    }

    private Optional<RigFile.Meters> railMeterChip() {
        return Optional.ofNullable(rig.railMeter()).flatMap(RailMeterFile::chip);
    }

    private void resupply() {
        Fixture switches = seats.get(0).fixture();
        if (rail != null) {
            rail.switched(switches.railConnected() && (!oneSupply || switches.chipConnected()), switches.testLoad());
        }
    }

    /** Returns the one component of a rig for one part, or else the first. */
    Seat first() {
        return seats.get(0);
    }

    List<Seat> seats() {
        return seats;
    }

    /** Returns the wire on a GPIO. One of the fixture's reaches every component. */
    DigitalOut output(int gpio) {
        Optional<String> shared = signal(rig.pins(), gpio);
        if (shared.isEmpty()) {
            seatOn(gpio);
            List<DigitalOut> pins = seats.stream()
                    .flatMap(seat -> signal(seat.file().pins(), gpio).map(seat.fixture()::output).stream())
                    .toList();
            return pins.size() == 1 ? pins.get(0) : high -> pins.forEach(pin -> pin.set(high));
        }
        List<DigitalOut> wires =
                seats.stream().map(seat -> seat.fixture().output(shared.get())).toList();
        return rig.components().isEmpty()
                ? wires.get(0)
                : high -> {
                    wires.forEach(wire -> wire.set(high));
                    resupply();
                };
    }

    DigitalIn input(int gpio) {
        Seat seat = seatOn(gpio);
        return seat.fixture().input(signal(seat.file().pins(), gpio).orElseThrow());
    }

    private Seat seatOn(int gpio) {
        return seats.stream()
                .filter(seat -> seat.file().pins().containsValue(gpio))
                .findFirst()
                .orElseThrow(() -> new RigFault("Nothing is wired to GPIO " + gpio + "."));
    }

    private static Optional<String> signal(Map<String, Integer> pins, int gpio) {
        return pins.entrySet().stream()
                .filter(pin -> pin.getValue() == gpio)
                .findFirst()
                .map(pin -> pin.getKey().toUpperCase(Locale.ROOT));
    }

    /** Returns the component on an SPI bus. The chip select matters only where several share the bus. */
    Seat onSpi(int bus, int chipSelect) {
        return seats.stream()
                .filter(seat -> seat.file().spi() != null && seat.file().spi().bus() == bus)
                .min(Comparator.comparing(
                        seat -> Objects.requireNonNull(seat.file().spi()).chipSelect() != chipSelect))
                .orElseThrow(() -> new RigFault("Nothing is wired to SPI bus " + bus + "."));
    }

    /** Returns the components on an I2C bus. */
    List<Seat> onI2c(int bus) {
        return seats.stream()
                .filter(seat -> seat.file().i2c() != null && seat.file().i2c().bus() == bus)
                .toList();
    }

    /** Returns the host's controller of an I2C bus, whose clock is what the host makes of the one that is set. */
    I2cBus i2c(int bus, HostSpeed host) {
        List<Seat> chips = onI2c(bus);
        Map<I2cTarget, RigFile.I2c> meters = new LinkedHashMap<>();
        seats.forEach(seat -> Optional.ofNullable(seat.meters())
                .ifPresent(own -> meters.put(own, seat.file().meters().i2c())));
        railMeterChip().ifPresent(meter -> meters.put(Objects.requireNonNull(railMeter), meter.i2c()));
        meters.values().removeIf(wires -> wires.bus() != bus);
        int hertz = host.i2cHertz(Stream.concat(
                        chips.stream()
                                .map(seat -> Objects.requireNonNull(seat.file().i2c())),
                        meters.values().stream())
                .findFirst()
                .orElseThrow(() -> new RigFault("Nothing is wired to I2C bus " + bus + "."))
                .hertz());
        if (chips.size() + meters.size() > 1) {
            return SharedI2c.of(clock, hertz, chips.stream().map(Seat::harness).toList(), List.copyOf(meters.keySet()));
        }
        return chips.isEmpty()
                ? new I2cController(clock, hertz, meters.keySet().iterator().next())
                : chips.get(0).harness().i2c(hertz);
    }

    PwmOut pwm(int channel) {
        return seats.stream()
                .flatMap(seat -> Stream.ofNullable(seat.file().pwm())
                        .flatMap(pwm -> pwm.outputs().entrySet().stream())
                        .filter(output -> output.getValue().channel() == channel)
                        .map(output -> seat.harness().pwm(output.getKey().toUpperCase(Locale.ROOT))))
                .findFirst()
                .orElseThrow(() -> new RigFault("Nothing is wired to PWM channel " + channel + "."));
    }
}
