package org.hilbench.wiring.sheet;

import static org.hilbench.measure.Quantities.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.measure.Unit;
import org.hilbench.pi.Pi;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;
import org.hilbench.rig.LabFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.Views;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.wiring.Overlays;
import org.hilbench.wiring.Wired.Item;

/** Works out a whole rig's parts, their values and the meters' addresses. The part numbers are suggestions. */
final class Parts {

    /** The most that the sheet takes from the header for a load rail. */
    private static final double HEADER_AMPS = 0.5;

    private static final List<String> PULLED_DOWN =
            List.of("chipSupply", "loadRail", "buffers", "testLoad", "lid", "startButton");

    private final RigSetup setup;
    private final RigFile rig;
    private final RigFile.Supplies supplies;

    private final Pi pi;

    private final List<ComponentParts> components;
    private final Optional<RailParts> rail;
    private final List<Item> items = new ArrayList<>();

    Parts(RigSetup setup, Pi pi) {
        this.setup = setup;
        this.rig = setup.file();
        this.supplies = rig.supplies();

        this.pi = pi;
        this.components = setup.components().stream()
                .map(each -> new ComponentParts(setup, each))
                .toList();
        this.rail = RailParts.of(rig);
        add(1, "Raspberry " + pi.label(), "With its power supply and a memory card. 1 GB is enough.");
        int leds =
                setup.components().stream().mapToInt(each -> each.leds().size()).sum();
        if (leds > 0) {
            add(1, setup.partName(), "The board under test, with its " + Text.count(leds, "LED") + ".");
        }
        components.forEach(each -> items.addAll(each.all()));
        rail.ifPresent(own -> items.addAll(own.all()));
        addPullUps();
        addSupplies();
        addSwitches();
        addFixture();
        addLab();
        setup.instruments().forEach(each -> add(1, each.label(), "An instrument. The rig file has its settings."));
    }

    /** Returns whether the header feeds the part's VCC. */
    static boolean chipOnHeader(RigFile rig) {
        return rig.findPin("chipSupply").isEmpty() && rig.supplies().chipVolts() == 3.3 && !feedsBoard(rig);
    }

    private static boolean feedsBoard(RigFile rig) {
        return RailParts.of(rig).filter(RailParts::feedsBoard).isPresent();
    }

    private static boolean hasLoadRail(RigFile rig) {
        return rig.railMeter() != null
                || Views.ofComponents(rig).values().stream()
                        .anyMatch(each -> each.findMeters().isPresent());
    }

    /** Returns the header pin that feeds the load rail, if one can. */
    static Optional<Integer> railPin(RigFile rig) {
        RigFile.Supplies supplies = rig.supplies();
        if (!hasLoadRail(rig)
                || rig.findPin(feedsBoard(rig) ? "chipSupply" : "loadRail").isPresent()
                || rig.lab().supply() != null
                || supplies.loadLimitAmps() > HEADER_AMPS) {
            return Optional.empty();
        }
        return supplies.loadVolts() == 3.3
                ? Optional.of(17)
                : supplies.loadVolts() == 5 ? Optional.of(2) : Optional.empty();
    }

    private void addPullUps() {
        Overlays overlays = new Overlays(rig, pi);
        overlays.i2cBuses().values().stream()
                .filter(bus -> !overlays.i2c(bus).gpios().contains(2))
                .forEach(bus -> add(
                        2,
                        "Resistor, 2.2 kΩ",
                        "From SDA and SCL of I2C bus " + bus.bus()
                                + " to 3.3 V. Only GPIO 2 and 3 have pull-ups on the Pi."));
    }

    private void addSupplies() {
        if (!chipOnHeader(rig) && !feedsBoard(rig)) {
            add(
                    1,
                    "Chip supply, " + format(supplies.chipVolts(), Unit.VOLT),
                    supplies.chipVolts() > 3.3
                            ? "The signals must be shifted to this level. A Pi's pins stand only 3.3 V."
                            : "The part's VCC.");
        }
        if (hasLoadRail(rig) && railPin(rig).isEmpty()) {
            add(
                    1,
                    "Load supply, " + format(supplies.loadVolts(), Unit.VOLT) + " and "
                            + format(supplies.loadLimitAmps(), Unit.AMPERE),
                    "Set to within 1%." + (rail.isPresent() ? " Set its current limit to that figure." : "")
                            + (supplies.railOhms() == null
                                    ? ""
                                    : " Its switch, leads and return have " + format(supplies.railOhms(), Unit.OHM)
                                            + " at most."));
        }
        // On a board, the figure is that of the board's own capacitors.
        if (supplies.railFarads() > 0 && rail.isEmpty()) {
            add(1, "Capacitor, " + farads(supplies.railFarads()) + ", ceramic", "On the load rail, at the shunts.");
        }
    }

    private void addSwitches() {
        if (has("loadRail")) {
            add(1, "Capacitor, 470 µF", "On the load supply, just before its switch, to damp the leads.");
            Double discharge = supplies.railDischargeOhms();
            boolean fits = supplies.loadLimitAmps() <= 5
                    && rig.lab().supply() == null
                    && supplies.loadVolts() <= 5.7
                    && (discharge == null || discharge >= 15);
            add(
                    1,
                    "High-side switch" + (fits ? ", such as a TPS22954" : ""),
                    "Switches the load rail, and discharges it"
                            + (discharge == null ? "" : " through " + format(discharge, Unit.OHM)) + " when off.");
        }
        if (has("chipSupply")) {
            boolean fits = !feedsBoard(rig) || (supplies.loadVolts() <= 5.7 && supplies.loadLimitAmps() <= 5);
            add(
                    1,
                    "High-side switch" + (fits ? ", such as a TPS22954" : ""),
                    "Switches " + (feedsBoard(rig) ? "the board's supply" : "the part's VCC")
                            + ", and discharges it when off.");
        }
        if (has("chipSupplyGood")) {
            add(
                    1,
                    "Voltage supervisor, such as a TPS3808G33",
                    "Lets a pull-up to 3.3 V take chipSupplyGood high while VCC is in range. Leave CT open: the bench waits 0.5 s at most.");
        }
    }

    private void addFixture() {
        Set<Boolean> onI2c = setup.components().stream()
                .flatMap(each -> each.file().transports().stream())
                .map(each -> each == Transport.I2C || each == Transport.GPIO_I2C)
                .collect(Collectors.toSet());
        if (has("selector")) {
            add(
                    1,
                    "Selector, such as an SN74CB3Q3257",
                    "Routes the controller to the part while selector is low, and the GPIOs while it is high.");
        }
        if (has("buffers") && onI2c.contains(true)) {
            add(
                    1,
                    "Buffers that pass both ways, such as an SN74CB3Q3257",
                    "Connect the part while buffers is high; invert it for an enable that is active low. Pull SCL and SDA up on the part's side too, to its VCC.");
        }
        if (has("buffers") && onI2c.contains(false)) {
            add(
                    2,
                    "Three-state buffers, such as an SN74LVC8T245",
                    "One for each direction. They connect the part while buffers is high; invert it for an enable that is active low. Pull the part's other inputs down.");
            add(1, "Loopback, such as an SN74CB3Q3257", "Joins SIN to SOUT on the Pi's side while buffers is low.");
        }
        for (Component each : setup.components()) {
            if (!has("testLoad") || each.metered().isEmpty()) {
                continue;
            }
            RigFile.Meters meters = each.file().meters();
            add(
                    each.metered().size(),
                    "Test load: " + ohms(meters.testLoadOhms(), meters.testLoadTolerancePercent())
                            + ", a jumper and a MOSFET",
                    "From each output to GND. The jumper takes the ammeter of bench calibrate.");
        }
        List<String> pulled = PULLED_DOWN.stream().filter(this::has).toList();
        add(pulled.size(), "Resistor, 10 kΩ", "To GND from each of " + String.join(", ", pulled) + ".");
    }

    private void addLab() {
        LabFile lab = rig.lab();
        if (lab.supply() != null) {
            add(
                    1,
                    "Programmable supply, " + lab.supply().family(),
                    "Its channel " + lab.supply().loadChannel() + " is the load supply"
                            + (lab.supply().chipChannel() == null
                                    ? "."
                                    : ", and channel " + lab.supply().chipChannel() + " the chip supply."));
        }
        if (lab.leakageRange() != null) {
            add(
                    setup.only().metered().size(),
                    "Relay, and a shunt of "
                            + ohms(
                                    lab.leakageRange().shuntOhms(),
                                    lab.leakageRange().shuntTolerancePercent()),
                    "Gives the output this shunt, and disconnects its meter's VBUS.");
        }
        if (lab.chipMeter() != null) {
            add(
                    1,
                    SocketSetup.of(setup).meter().name() + " with a shunt of "
                            + ohms(lab.chipMeter().shuntOhms(), lab.chipMeter().shuntTolerancePercent()),
                    "The VCC meter, at the part's VCC pin.");
        }
    }

    List<Item> all() {
        return List.copyOf(items);
    }

    List<Sheet.Feed> feeds() {
        return Stream.concat(
                        rail.stream().flatMap(own -> Stream.ofNullable(own.feed())),
                        components.stream().flatMap(each -> Stream.ofNullable(each.feed())))
                .toList();
    }

    Table straps() {
        List<Table.Row> rows = new ArrayList<>(rail.map(RailParts::straps).orElse(List.of()));
        components.forEach(each -> rows.addAll(each.straps()));
        return new Table(List.of(Table.text("For"), Table.text("Address"), Table.text("Straps")), rows, "");
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(rail.map(RailParts::notes).orElse(List.of()));
        if (feedsBoard(rig) && supplies.chipVolts() > 3.3) {
            notes.add("The signals must be shifted to the chips' level. A Pi's pins stand only 3.3 V.");
        }
        components.forEach(each -> notes.addAll(each.notes()));
        return notes;
    }

    private boolean has(String signal) {
        return rig.findPin(signal).isPresent();
    }

    private void add(int count, String part, String use) {
        if (count > 0) {
            items.add(new Item(count, part, use));
        }
    }

    static String ohms(double ohms, double tolerancePercent) {
        return format(ohms, Unit.OHM) + " " + format(tolerancePercent, "") + "%";
    }

    static String farads(double farads) {
        return format(farads * 1e6, "µF");
    }

    static String hex(int address) {
        return String.format(Locale.ROOT, "0x%02X", address);
    }
}
