package org.hilbench.wiring.sheet;

import static org.hilbench.measure.Quantities.format;

import java.util.ArrayList;
import java.util.List;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.measure.Unit;
import org.hilbench.meter.Straps;
import org.hilbench.report.page.Table;
import org.hilbench.rig.LabFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.wiring.Wired;
import org.hilbench.wiring.Wired.Item;
import org.jspecify.annotations.Nullable;

/** Works out the parts that one component needs around it, with the meters on its outputs and their addresses. */
final class ComponentParts {
    private static final int PORTS_PER_SWITCH = 8;

    /** Larger resistors in a meter's inputs would divide with the INA228's 92 kΩ and read low. */
    private static final double FILTER_OHMS = 10;

    /** The outputs that have a meter, counted through the chain. */
    private final List<Integer> channels;

    private final RigSetup setup;
    private final Component component;
    private final RigFile rig;
    private final RigFile.Supplies supplies;
    private final List<Item> items = new ArrayList<>();

    ComponentParts(RigSetup setup, Component component) {
        this.setup = setup;
        this.component = component;
        this.rig = component.file();
        this.supplies = rig.supplies();
        this.channels = component.metered();
        if (component.leds().isEmpty()) {
            add(
                    rig.chips(),
                    component.part().name(),
                    "On a breakout board, or in a test socket that cools its thermal pad, if it has one.");
            add(rig.chips(), "Capacitor, 100 nF", "From the part's VCC to its GND, at the pins.");
        }
        if (component.driver() instanceof Wired wired) {
            String unless = component.leds().isEmpty() ? "" : " The board may have this already.";
            wired.parts(rig).forEach(item -> add(item.count(), item.part(), item.use() + unless));
        }
        rig.findMeters().ifPresent(this::addMeters);
    }

    /** Names a pin of a component, such as {@code the part's SIN (pin 5)} or {@code U1's SIN}. */
    static String pin(Component component, String name) {
        return (component.name().isEmpty() ? "the part" : component.name()) + "'s " + numbered(component, name);
    }

    private static String numbered(Component component, String pin) {
        Integer number =
                component.driver() instanceof Wired wired ? wired.packagePins().get(pin) : null;
        return pin + (number == null ? "" : " (pin " + number + ")");
    }

    List<Item> all() {
        return List.copyOf(items);
    }

    List<Table.Row> straps() {
        return rig.findMeters().map(this::straps).orElse(List.of());
    }

    private void addMeters(RigFile.Meters meters) {
        int count = channels.size();
        add(
                count,
                meter() + " with a shunt of " + Parts.ohms(meters.shuntOhms(), meters.shuntTolerancePercent()),
                "One for each measured output, on a supply that is never switched."
                        + (count > 4 ? " Take the pull-ups off modules." : ""));
        if (supplies.loadOhms() > 0) {
            add(
                    count,
                    "Resistor, " + format(supplies.loadOhms(), Unit.OHM) + " 1% or better",
                    "The load, in series with the shunt. It dissipates up to "
                            + format(
                                    Math.ceil(1e3
                                            * Math.pow(
                                                    component.spec().ratings().mostAmps(), 2)
                                            * supplies.loadOhms()),
                                    "mW")
                            + ".");
        }
        if (meters.filterSeconds() > 0) {
            add(
                    count,
                    "Filter: two resistors of " + format(FILTER_OHMS, Unit.OHM) + ", and "
                            + Parts.farads(meters.filterSeconds() / (2 * FILTER_OHMS)),
                    "A resistor in each of IN+ and IN−, and the capacitor between them.");
        }
        add(meters.switches().size(), "TCA9548A", "Each port that is used needs pull-ups of its own.");
    }

    Sheet.@Nullable Feed feed() {
        if (channels.isEmpty()) {
            return null;
        }
        RigFile.Meters meters = rig.meters();
        return new Sheet.Feed(
                "Each measured output" + (component.name().isEmpty() ? "" : " of " + component.name()),
                "The part's OUTn",
                format(supplies.loadVolts(), Unit.VOLT),
                format(meters.shuntOhms(), Unit.OHM),
                meter(),
                supplies.loadOhms() > 0 ? format(supplies.loadOhms(), Unit.OHM) : "",
                rig.findPin("testLoad").isPresent() ? format(meters.testLoadOhms(), Unit.OHM) : "",
                Straps.hasVbus(meter()));
    }

    private List<Table.Row> straps(RigFile.Meters meters) {
        List<Table.Row> rows = new ArrayList<>();
        String type = meter();
        int perPort = meters.addresses().size();
        int outputs = component.driver().outputs();
        meters.switches()
                .forEach(address -> rows.add(Table.row("TCA9548A", Parts.hex(address), Straps.busSwitch(address))));
        for (int i = 0; i < channels.size(); i++) {
            int address = meters.addresses().get(i % perPort);
            int port = i / perPort;
            rows.add(Table.row(
                    (component.name() + " ").stripLeading()
                            + (rig.chips() > 1 ? "chip " + channels.get(i) / outputs + " " : "")
                            + numbered(component, "OUT" + channels.get(i) % outputs),
                    Parts.hex(address)
                            + (meters.switches().isEmpty()
                                    ? ""
                                    : " on port " + port % PORTS_PER_SWITCH + " of "
                                            + Parts.hex(meters.switches().get(port / PORTS_PER_SWITCH))),
                    Straps.meter(type, address)));
        }
        LabFile.ChipMeter chipMeter = rig.lab().chipMeter();
        if (chipMeter != null) {
            rows.add(Table.row(
                    "VCC",
                    Parts.hex(chipMeter.address()) + " on bus "
                            + chipMeter.i2c().bus(),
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
                            + (Straps.hasVbus(meter())
                                    ? "to the meter's IN+, and its IN− goes " + load
                                            + "to the output. The meter's VBUS goes to the output too."
                                    : load
                                            + "to the meter's IN+, and its IN− goes to the output, whose voltage it reads there."));
        }
        if (component.leds().isEmpty()
                && channels.size() < component.wholeChain().channels()) {
            notes.add("Leave every other output unconnected.");
        }
        if (component.driver() instanceof Wired wired) {
            notes.addAll(wired.notes(rig));
        }
        return notes.stream().map(this::named).toList();
    }

    private String meter() {
        return CircuitSetup.of(setup).socket(component).meter().name();
    }

    private String named(String sentence) {
        return component.name().isEmpty() ? sentence : component.name() + ": " + sentence;
    }

    private void add(int count, String part, String use) {
        if (count > 0) {
            items.add(new Item(count, part, named(use)));
        }
    }
}
