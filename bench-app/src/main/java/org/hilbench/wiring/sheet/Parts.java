package org.hilbench.wiring.sheet;

import static org.hilbench.measure.Quantities.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.measure.Unit;
import org.hilbench.meter.Straps;
import org.hilbench.pi.Pi;
import org.hilbench.report.page.Table;
import org.hilbench.rig.LabFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.wiring.Overlays;
import org.hilbench.wiring.Wired;
import org.hilbench.wiring.Wired.Item;
import org.jspecify.annotations.Nullable;

/** Works out a rig's parts, their values and the meters' addresses. The part numbers are suggestions. */
final class Parts {
    private static final int PORTS_PER_SWITCH = 8;

    /** Larger resistors in a meter's inputs would divide with the INA228's 92 kΩ and read low. */
    private static final double FILTER_OHMS = 10;

    /** The most that the sheet takes from the header for a load rail. */
    private static final double HEADER_AMPS = 0.5;

    private static final List<String> PULLED_DOWN =
            List.of("chipSupply", "loadRail", "buffers", "testLoad", "lid", "startButton");

    private final RigSetup setup;
    private final RigFile rig;
    private final RigFile.Supplies supplies;

    private final Pi pi;

    /** The outputs that have a meter, counted through the chain. */
    private final List<Integer> channels;

    private final List<Item> items = new ArrayList<>();

    Parts(RigSetup setup, Pi pi) {
        this.setup = setup;
        this.rig = setup.file();
        this.supplies = rig.supplies();

        this.pi = pi;
        this.channels = setup.only().metered();
        add(1, "Raspberry " + pi.label(), "With its power supply and a memory card. 1 GB is enough.");
        add(
                rig.chips(),
                setup.partName(),
                "On a breakout board, or in a test socket that cools its thermal pad, if it has one.");
        add(rig.chips(), "Capacitor, 100 nF", "From the part's VCC to its GND, at the pins.");
        if (setup.driver() instanceof Wired wired) {
            items.addAll(wired.parts(rig));
        }
        rig.findMeters().ifPresent(this::addMeters);
        addPullUps();
        addSupplies();
        addFixture();
        addLab();
        setup.instruments().forEach(each -> add(1, each.label(), "An instrument. The rig file has its settings."));
    }

    /** Names a pin of the part, with its number if the driver knows that. */
    static String pin(RigSetup setup, String name) {
        Integer number =
                setup.driver() instanceof Wired wired ? wired.packagePins().get(name) : null;
        return "the part's " + name + (number == null ? "" : " (pin " + number + ")");
    }

    /** Returns whether the header feeds the part's VCC. */
    static boolean chipOnHeader(RigFile rig) {
        return rig.findPin("chipSupply").isEmpty() && rig.supplies().chipVolts() == 3.3;
    }

    /** Returns the header pin that feeds the load rail, if one can. */
    static Optional<Integer> railPin(RigFile rig) {
        RigFile.Supplies supplies = rig.supplies();
        if (rig.findMeters().isEmpty()
                || rig.findPin("loadRail").isPresent()
                || rig.lab().supply() != null
                || supplies.loadLimitAmps() > HEADER_AMPS) {
            return Optional.empty();
        }
        return supplies.loadVolts() == 3.3
                ? Optional.of(17)
                : supplies.loadVolts() == 5 ? Optional.of(2) : Optional.empty();
    }

    private void addMeters(RigFile.Meters meters) {
        int count = channels.size();
        add(
                count,
                SocketSetup.of(setup).meter().name() + " with a shunt of "
                        + ohms(meters.shuntOhms(), meters.shuntTolerancePercent()),
                "One for each measured output, on a supply that is never switched."
                        + (count > 4 ? " Take the pull-ups off modules." : ""));
        if (supplies.loadOhms() > 0) {
            add(
                    count,
                    "Resistor, " + format(supplies.loadOhms(), Unit.OHM) + " 1% or better",
                    "The load, in series with the shunt. It dissipates up to "
                            + format(
                                    Math.ceil(1e3
                                            * Math.pow(setup.spec().ratings().mostAmps(), 2)
                                            * supplies.loadOhms()),
                                    "mW")
                            + ".");
        }
        if (meters.filterSeconds() > 0) {
            add(
                    count,
                    "Filter: two resistors of " + format(FILTER_OHMS, Unit.OHM) + ", and "
                            + farads(meters.filterSeconds() / (2 * FILTER_OHMS)),
                    "A resistor in each of IN+ and IN−, and the capacitor between them.");
        }
        add(meters.switches().size(), "TCA9548A", "Each port that is used needs pull-ups of its own.");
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
        if (!chipOnHeader(rig)) {
            add(
                    1,
                    "Chip supply, " + format(supplies.chipVolts(), Unit.VOLT),
                    supplies.chipVolts() > 3.3
                            ? "The signals must be shifted to this level. A Pi's pins stand only 3.3 V."
                            : "The part's VCC.");
        }
        if (rig.findMeters().isPresent() && railPin(rig).isEmpty()) {
            add(
                    1,
                    "Load supply, " + format(supplies.loadVolts(), Unit.VOLT) + " and "
                            + format(supplies.loadLimitAmps(), Unit.AMPERE),
                    "Set to within 1%."
                            + (supplies.railOhms() == null
                                    ? ""
                                    : " Its switch, leads and return have " + format(supplies.railOhms(), Unit.OHM)
                                            + " at most."));
        }
        if (supplies.railFarads() > 0) {
            add(1, "Capacitor, " + farads(supplies.railFarads()) + ", ceramic", "On the load rail, at the shunts.");
        }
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
            add(1, "High-side switch, such as a TPS22954", "Switches the part's VCC, and discharges it when off.");
        }
        if (has("chipSupplyGood")) {
            add(
                    1,
                    "Voltage supervisor, such as a TPS3808G33",
                    "Lets a pull-up to 3.3 V take chipSupplyGood high while VCC is in range. Leave CT open: the bench waits 0.5 s at most.");
        }
    }

    private void addFixture() {
        boolean onI2c =
                rig.transports().contains(Transport.I2C) || rig.transports().contains(Transport.GPIO_I2C);
        if (has("selector")) {
            add(
                    1,
                    "Selector, such as an SN74CB3Q3257",
                    "Routes the controller to the part while selector is low, and the GPIOs while it is high.");
        }
        if (has("buffers") && onI2c) {
            add(
                    1,
                    "Buffers that pass both ways, such as an SN74CB3Q3257",
                    "Connect the part while buffers is high; invert it for an enable that is active low. Pull SCL and SDA up on the part's side too, to its VCC.");
        } else if (has("buffers")) {
            add(
                    2,
                    "Three-state buffers, such as an SN74LVC8T245",
                    "One for each direction. They connect the part while buffers is high; invert it for an enable that is active low. Pull the part's other inputs down.");
            add(1, "Loopback, such as an SN74CB3Q3257", "Joins SIN to SOUT on the Pi's side while buffers is low.");
        }
        if (has("testLoad") && !channels.isEmpty()) {
            RigFile.Meters meters = rig.meters();
            add(
                    channels.size(),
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
                    channels.size(),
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

    Sheet.@Nullable Feed feed() {
        if (channels.isEmpty()) {
            return null;
        }
        RigFile.Meters meters = rig.meters();
        return new Sheet.Feed(
                format(supplies.loadVolts(), Unit.VOLT),
                format(meters.shuntOhms(), Unit.OHM),
                SocketSetup.of(setup).meter().name(),
                supplies.loadOhms() > 0 ? format(supplies.loadOhms(), Unit.OHM) : "",
                has("testLoad") ? format(meters.testLoadOhms(), Unit.OHM) : "",
                Straps.hasVbus(SocketSetup.of(setup).meter().name()));
    }

    Table straps() {
        return new Table(
                List.of(Table.text("For"), Table.text("Address"), Table.text("Straps")),
                rig.findMeters().map(this::straps).orElse(List.of()),
                "");
    }

    private List<Table.Row> straps(RigFile.Meters meters) {
        List<Table.Row> rows = new ArrayList<>();
        String type = SocketSetup.of(setup).meter().name();
        int perPort = meters.addresses().size();
        int outputs = setup.driver().outputs();
        meters.switches().forEach(address -> rows.add(Table.row("TCA9548A", hex(address), Straps.busSwitch(address))));
        for (int i = 0; i < channels.size(); i++) {
            int address = meters.addresses().get(i % perPort);
            int port = i / perPort;
            rows.add(Table.row(
                    (rig.chips() > 1 ? "chip " + channels.get(i) / outputs + " " : "")
                            + pin(setup, "OUT" + channels.get(i) % outputs).replace("the part's ", ""),
                    hex(address)
                            + (meters.switches().isEmpty()
                                    ? ""
                                    : " on port " + port % PORTS_PER_SWITCH + " of "
                                            + hex(meters.switches().get(port / PORTS_PER_SWITCH))),
                    Straps.meter(type, address)));
        }
        LabFile.ChipMeter chipMeter = rig.lab().chipMeter();
        if (chipMeter != null) {
            rows.add(Table.row(
                    "VCC",
                    hex(chipMeter.address()) + " on bus " + chipMeter.i2c().bus(),
                    Straps.meter(type, chipMeter.address())));
        }
        return rows;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!channels.isEmpty()) {
            String load = supplies.loadOhms() > 0 ? "through the load " : "";
            notes.add(
                    "Each measured output: the load rail goes "
                            + (Straps.hasVbus(SocketSetup.of(setup).meter().name())
                                    ? "to the meter's IN+, and its IN− goes " + load
                                            + "to the output. The meter's VBUS goes to the output too."
                                    : load
                                            + "to the meter's IN+, and its IN− goes to the output, whose voltage it reads there."));
        }
        if (channels.size() < setup.wholeChain().channels()) {
            notes.add("Leave every other output unconnected.");
        }
        if (setup.driver() instanceof Wired wired) {
            notes.addAll(wired.notes(rig));
        }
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

    private static String ohms(double ohms, double tolerancePercent) {
        return format(ohms, Unit.OHM) + " " + format(tolerancePercent, "") + "%";
    }

    private static String farads(double farads) {
        return format(farads * 1e6, "µF");
    }

    private static String hex(int address) {
        return String.format(Locale.ROOT, "0x%02X", address);
    }
}
